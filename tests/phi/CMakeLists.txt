# The φ-calculus and the object graph: eoc phi, normalize and graph, and .phi as an input.
eoc_add_shell_tests(phi QUICK)
