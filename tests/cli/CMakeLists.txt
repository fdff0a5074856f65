# The command line, its inputs and its tools.
eoc_add_shell_tests(cli)
