-- EO in Neovim 0.7 and later, with no other plugin. This file is installed as
-- PREFIX/share/eoc/editors/nvim/lua/eoc.lua, and finds eoc and its grammar from there.
local M = {}

local prefix = vim.fn.fnamemodify(vim.fn.resolve(debug.getinfo(1, 'S').source:sub(2)), ':p:h:h:h:h:h:h')
local clients = {} -- by the folder of their project

-- The nearest folder that has .git or .eoc, or else that of the file.
local function root_of(buffer)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':p:h')
  local above = folder
  while vim.fn.getftype(above .. '/.git') == '' and vim.fn.getftype(above .. '/.eoc') == '' do
    local next = vim.fn.fnamemodify(above, ':h')
    if next == above then return folder end
    above = next
  end
  return above
end

local function start_server(buffer)
  local root = root_of(buffer)
  local known = clients[root] and vim.lsp.get_client_by_id(clients[root])
  if not known then
    local own = prefix .. '/bin/eoc'
    local config = { name = 'eoc', root_dir = root, cmd = { vim.fn.executable(own) == 1 and own or 'eoc', 'lsp' } }
    clients[root] = (vim.lsp.start or vim.lsp.start_client)(config)
  end
  if clients[root] then vim.lsp.buf_attach_client(buffer, clients[root]) end
end

local function start_highlighting(buffer)
  local grammar = prefix .. '/lib/tree-sitter-eo.so'
  local language = vim.treesitter.language
  if vim.fn.filereadable(grammar) == 0 then return false end
  if language.add then
    language.add('eo', { path = grammar })
  else
    language.require_language('eo', grammar)
  end
  if vim.treesitter.start then
    vim.treesitter.start(buffer, 'eo')
  else
    vim.treesitter.highlighter.new(vim.treesitter.get_parser(buffer, 'eo'))
  end
  return true
end

-- Indentation is meaning in EO, so only an empty line is indented: one level deeper under a line
-- that waits for a block, and else like the line above.
function M.indent(line)
  if vim.fn.getline(line):match('%S') then return -1 end
  local above = vim.fn.prevnonblank(line - 1)
  local object = vim.trim(vim.fn.getline(above))
  local opens = object:match('^[+-][+-]>')
  object = object:gsub('%s+[+-]?>>?[^>]*$', '')
  opens = opens or object:match('^%b[]$') or object:match('^[^#%s]+%.$') or object:match('^[^#%s]* ?%*%d*$')
  return math.max(vim.fn.indent(above), 0) + (opens and 2 or 0)
end

function M.set_up(buffer)
  vim.cmd([[
    setlocal expandtab shiftwidth=2 softtabstop=2 iskeyword+=- commentstring=#\ %s comments=:#
    setlocal omnifunc=v:lua.vim.lsp.omnifunc indentkeys=o,O foldmethod=indent foldignore= foldlevel=99
    setlocal indentexpr=v:lua.require'eoc'.indent(v:lnum)
  ]])
  if start_highlighting(buffer) and vim.treesitter.foldexpr then
    vim.cmd('setlocal foldmethod=expr foldexpr=v:lua.vim.treesitter.foldexpr()')
  end
  start_server(buffer)
end

return M
