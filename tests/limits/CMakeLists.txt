# What docs/limits.md promises, where no other suite has it.
eoc_add_shell_tests(limits)
