-- Drives the server from Neovim, in a copy of project/. $SCENARIO names the function to run.
local scenarios = {}
local published = {} -- the latest diagnostics of each file, by its name

local function same(found, wanted)
  if not vim.deep_equal(found, wanted) then
    error(('expected %s, found %s'):format(vim.inspect(wanted), vim.inspect(found)), 2)
  end
end

local function has(text, part)
  if not text:find(part, 1, true) then error(('no `%s` in: %s'):format(part, text), 2) end
end

local function await(condition)
  if not vim.wait(60000, condition, 5) then error('waited in vain; ' .. vim.inspect(published), 2) end
end

local function name_of(uri) return vim.uri_to_fname(uri):match('[^/]*$') end

local show = vim.lsp.handlers['textDocument/publishDiagnostics']
vim.lsp.handlers['textDocument/publishDiagnostics'] = function(fault, result, ...)
  published[name_of(result.uri)] = result.diagnostics
  return show(fault, result, ...)
end

local function open(file)
  vim.cmd('hide edit ' .. vim.fn.fnameescape(file))
  await(function() return published[file:match('[^/]*$')] end)
end

local function set_line(number, text) vim.api.nvim_buf_set_lines(0, number - 1, number, false, { text }) end
local function text_of(file) return table.concat(vim.fn.getbufline(vim.fn.bufnr(file), 1, '$'), '\n') end

local function complaints(file, count)
  await(function() return published[file] and #published[file] == count end)
  return published[file]
end

-- Puts the cursor where `|` stands in the first match of the text.
local function at(text)
  local pattern = '\\V' .. text:gsub('|', '\\zs')
  vim.fn.cursor(1, 1)
  vim.o.virtualedit = 'onemore'
  assert(vim.fn.search(pattern, 'c') > 0, 'no ' .. text)
  return vim.lsp.util.make_position_params(0, 'utf-16')
end

local function ask(method, parameters, more)
  parameters = vim.tbl_extend('force', parameters, more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, parameters, 60000)))
  return answer.result, answer.error and answer.error.message
end

local function hover(text) return ask('textDocument/hover', at(text)).contents.value end

local function places(locations)
  local list = vim.tbl_map(function(place)
    return ('%s:%d:%d'):format(name_of(place.uri), place.range.start.line + 1, place.range.start.character)
  end, locations)
  table.sort(list)
  return table.concat(list, ' ')
end

local function definition(text) return places(ask('textDocument/definition', at(text))) end

local function references(text)
  return places(ask('textDocument/references', at(text), { context = { includeDeclaration = true } }))
end

local function rename(text, name)
  local edit, refusal = ask('textDocument/rename', at(text), { newName = name })
  if edit then vim.lsp.util.apply_workspace_edit(edit, 'utf-16') end
  return refusal
end

local function offers(text)
  local labels = vim.tbl_map(function(item) return item.label end, ask('textDocument/completion', at(text)))
  return ' ' .. table.concat(labels, ' ') .. ' '
end

function scenarios.diagnostics()
  open('app.eo')
  same(published['app.eo'], {})
  set_line(7, '    "🌍é %d".printf (* picture.widht)')
  has(complaints('app.eo', 1)[1].message, 'did you mean `width`')
  local shown = vim.diagnostic.get(0)[1]
  same(vim.fn.getline(7):sub(shown.col + 1, shown.end_col), '.widht')
  set_line(7, '    ("unclosed')
  set_line(9, '  half.plus 1 >')
  same(complaints('app.eo', 2)[2].range.start.line, 8)
  vim.cmd('edit!')
  complaints('app.eo', 0)
end

function scenarios.unsaved_buffers()
  open('app.eo')
  open('shapes/frame.eo')
  vim.cmd('%substitute/height/depth/g')
  await(function() return #published['app.eo'] > 0 end)
  has(vim.inspect(published['app.eo']), 'height')
  vim.cmd('bdelete!')
  complaints('app.eo', 0)
  open('fresh.eo')
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { '[] > fresh', '  7 > seven' })
  vim.cmd('hide buffer app.eo')
  set_line(9, '  fresh.sevn > spare')
  has(complaints('app.eo', 1)[1].message, 'did you mean `seven`')
end

function scenarios.hover()
  open('area.eo')
  has(hover('[|shape]'), 'It holds `frame`')
  has(hover('shape.|width'), '? > frame.width')
  has(hover('.|times'), '[x] > number.times')
  vim.fn.append(4, '  shape.perimeter.gt 1 > unused')
  has(hover('> |unused'), 'It holds `')
  has(hover('.|perimeter'), 'frame.perimeter')
  open('app.eo')
  has(hover('(|area'), '[shape] > area\n```\n\nThe area of any shape')
  has(hover('|half.plus'), 'app.half\n```\n\nIt holds `number`')
  set_line(9, '  unknown.plus picture.perimeter > spare')
  set_line(10, '  broken (( > other')
  has(hover('.|perimeter'), 'The length of its four sides.')
  same(ask('textDocument/hover', at('Prints |an')), nil)
end

function scenarios.definition()
  open('app.eo')
  same(definition('area |picture'), 'app.eo:8:27')
  same(definition('picture.|width'), 'frame.eo:5:1')
  same(definition('4:|height'), 'frame.eo:5:7')
  same(definition('  |frame'), 'frame.eo:5:17')
  same(definition('shapes.|frame'), 'frame.eo:5:17')
  same(definition('.|doubled'), 'doubled.eo:5:6')
  same(definition('|half.plus'), 'app.eo:10:26')
  at('.|printf')
  vim.lsp.buf.definition()
  await(function() return vim.fn.expand('%:t') == 'printf.eo' end)
  same(vim.fn.expand('<cword>'), 'printf')
  same(complaints('printf.eo', 0), {})
end

function scenarios.references()
  open('shapes/frame.eo')
  same(references('[|width'), 'app.eo:7:54 app.eo:8:10 area.eo:4:8 frame.eo:5:1 frame.eo:7:3')
  same(references('> |frame'), 'app.eo:3:14 app.eo:8:2 frame.eo:5:17 frame.eo:9:3')
  open('area.eo')
  has(references('.|times'), 'area.eo:4:14 doubled.eo:6:4 frame.eo:7:22 number.eo')
end

function scenarios.rename()
  open('app.eo')
  has(rename('.|printf', 'format'), 'standard library')
  has(rename('> |picture', 'Big'), 'small letter')
  has(rename('> |picture', 'spare'), 'error')
  has(rename('> |spare', 'stdout'), 'with that name')
  same(rename('picture.|width', 'breadth'), nil)
  has(text_of('app.eo'), '"🌍é %d".printf (* (area picture).doubled picture.breadth)\n  frame 3:breadth')
  has(text_of('area.eo'), 'shape.breadth.times')
  has(text_of('frame.eo'), '[breadth height]')
  same(rename('>> |half', 'part'), nil)
  has(text_of('app.eo'), '  part.plus 1')
  vim.cmd('wall')
  same(rename('  |frame', 'box'), nil)
  has(text_of('app.eo'), '+alias shapes.box')
  vim.cmd('wall')
  same(vim.fn.glob('shapes/*'), 'shapes/box.eo')
end

function scenarios.symbols()
  open('shapes/frame.eo')
  set_line(8, '  broken ((')
  local top = ask('textDocument/documentSymbol', at('|frame'))[1]
  same({ top.name, top.detail, top.range['end'].line }, { 'frame', 'width height', 8 })
  same(vim.tbl_map(function(each) return each.name end, top.children),
    { 'width', 'height', 'perimeter', 'adds-sides' })
  local found = ask('workspace/symbol', { query = 'dbl' })
  same({ #found, found[1].name, found[1].containerName }, { 1, 'doubled', 'number' })
end

function scenarios.completion()
  open('area.eo')
  set_line(4, '  (shape. > @')
  same(offers('shape.|'), ' width height perimeter ')
  set_line(4, '  (shape.)')
  same(offers('shape.|'), ' width height perimeter ')
  open('app.eo')
  vim.cmd('buffer area.eo | edit! | buffer app.eo')
  set_line(9, '  picture.width.pl')
  local numbers = offers('.pl|')
  for _, name in ipairs({ 'plus', 'mod', 'doubled', 'as-bytes' }) do has(numbers, ' ' .. name .. ' ') end
  same(numbers:find('🌵'), nil)
  set_line(9, '  Q.shapes. > spare')
  same(offers('Q.shapes.|'), ' frame ')
  set_line(9, '  pi > spare')
  has(offers('  pi|'), ' args picture spare half app frame ')
  has(offers('  pi|'), ' stdout ')
  same(offers('  pi|'):find(' eolang '), nil)
end

function scenarios.formatting()
  open('app.eo')
  local tidy = text_of('app.eo')
  vim.cmd([[7substitute/printf/& / | 8substitute/$/\r/ | 2delete | $substitute/$/  /]])
  local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
  format({ timeout_ms = 60000 }, 60000)
  same(text_of('app.eo'), tidy)
  set_line(9, '  broken  ((')
  same(ask('textDocument/formatting', vim.lsp.util.make_formatting_params()), nil)
end

function scenarios.grammar()
  open('shapes/frame.eo')
  assert(vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()])
  local root = vim.treesitter.get_parser(0, 'eo'):parse()[1]:root()
  local function captured(path, capture)
    local parse = vim.treesitter.query.parse or vim.treesitter.query.parse_query
    local query = parse('eo', table.concat(vim.fn.readfile(vim.env.EDITORS .. path), '\n'))
    for id, node in query:iter_captures(root, 0, 0, -1) do
      if query.captures[id] == capture then return { node:start() } end
    end
  end
  same(captured('/nvim/queries/eo/highlights.scm', 'number')[1], 6)
  same(captured('/helix/queries/eo/highlights.scm', 'constant.numeric')[1], 6)
  same(captured('/nvim/queries/eo/folds.scm', 'fold')[1], 4)
  same(captured('/nvim/queries/eo/indents.scm', 'indent.begin')[1], 4)
  same(captured('/helix/queries/eo/indents.scm', 'indent')[1], 4)
  assert(vim.fn.foldlevel(7) > 0)
  vim.cmd('normal 7Go[x] > scaled\rif. > @\rx\ry')
  same(vim.fn.getline(8, 11), { '  [x] > scaled', '    if. > @', '      x', '      y' })
end

local passed, fault = xpcall(scenarios[vim.env.SCENARIO], debug.traceback)
if not passed then io.stderr:write(fault, '\n') end
local client = vim.lsp.get_active_clients()[1]
if client then
  client.stop()
  vim.wait(60000, function() return client.is_stopped() end, 5)
end
vim.cmd(passed and 'qall!' or 'cquit')
