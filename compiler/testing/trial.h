/* Running one test as a process of its own. */
#ifndef EOC_TESTING_TRIAL_H
#define EOC_TESTING_TRIAL_H

#include "emit/products.h"
#include "support/text.h"

typedef struct Trial {
  const TestCase *test;
  bool passed;
  const char *accident; /* why the process did not exit by itself, or NULL */
  Text output, errors;  /* the ends of what it wrote */
  double seconds;
} Trial;

typedef VECTOR(Trial) Trials;

/* `program` is the executable that holds the test; it is killed after `timeout` seconds. */
Trial trial_run(Arena *arena, const char *program, const TestCase *test, double timeout);

/* One line on why the test failed. */
const char *trial_reason(Trial *trial);

/* The first line of the result of a test that must fail, if it passed only because that result is
 * no boolean; or else NULL. */
const char *trial_stray_result(const Trial *trial);

#endif
