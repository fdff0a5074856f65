# `eoc lsp`: from a real Neovim, and with messages that no editor would send.
eoc_add_shell_tests(lsp)
