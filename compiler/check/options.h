/* What a user may ask of a check, beyond the usual. */
#ifndef EOC_CHECK_OPTIONS_H
#define EOC_CHECK_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct CheckOptions {
  bool strict; /* a use that may fail is a mistake too, and every mistake an error */
  bool limits_depth;
  size_t max_depth;
} CheckOptions;

#endif
