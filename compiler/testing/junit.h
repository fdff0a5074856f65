/* The results of tests in the XML of JUnit, which CI servers read. */
#ifndef EOC_TESTING_JUNIT_H
#define EOC_TESTING_JUNIT_H

#include "testing/trial.h"

/* The tests of one object, which follow each other, make a suite. Returns false with an errno. */
bool junit_write(Arena *arena, const char *path, Trials trials);

#endif
