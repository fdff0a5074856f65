vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  pattern = '*.eo',
  command = 'set filetype=eo',
})
