# `eoc new`, `eoc eval` and `eoc doc`.
eoc_add_shell_tests(trying QUICK)
