# Programs built with -g, under a real gdb.
eoc_add_shell_tests(debugger)
