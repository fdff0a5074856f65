# `eoc format`. The script `sources` is no test: it runs the command on the project's own EO.
eoc_add_shell_tests(format)
