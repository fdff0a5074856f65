# shellcheck shell=sh
# The scenarios of neovim.lua, with the set-up that is installed.

scenario() {
  command -v nvim >/dev/null || skip 'there is no Neovim'
  cp -R "$PROJECT/tests/lsp/project" 'my é project'
  cd 'my é project' || exit
  mkdir .eoc
  export SCENARIO="$1" EDITORS="$PREFIX/share/eoc/editors" HOME="$SCRATCH"
  unset XDG_CACHE_HOME XDG_CONFIG_HOME XDG_DATA_HOME XDG_STATE_HOME
  # shellcheck disable=SC2016 # Neovim expands them
  expect 0 nvim --headless -n -i NONE -u NORC --cmd 'let &runtimepath .= "," . $EDITORS . "/nvim"' \
    -c 'lua dofile(vim.env.PROJECT .. "/tests/lsp/neovim.lua")' -c cquit </dev/null
  never_says 'exit code'
  never_says 'Error'
}

test_diagnostics() { scenario diagnostics; }
test_unsaved_buffers() { scenario unsaved_buffers; }
test_hover() { scenario hover; }
test_definition() { scenario definition; }
test_references() { scenario references; }
test_symbols() { scenario symbols; }
test_completion() { scenario completion; }
test_formatting() { scenario formatting; }
test_grammar() { scenario grammar; }

test_rename() {
  scenario rename
  expect 0 eoc check
}
