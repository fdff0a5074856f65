# eoc as it is installed and packaged.
eoc_add_shell_tests(install)
