/* The entry of a program of tests. */
#ifndef EOC_EMIT_TESTS_H
#define EOC_EMIT_TESTS_H

#include "emit/output.h"

/* Writes a main() that runs the test which its argument names, and appends each test to `found`. */
void emit_tests(Output *output, const Attribute *const *tests, Strings functions, TestCases *found);

#endif
