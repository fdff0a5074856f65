/* Formatting one file; docs/format.md has the rules. */
#ifndef EOC_FORMAT_FORMAT_H
#define EOC_FORMAT_FORMAT_H

#include "format/page.h"
#include "program/loader.h"

typedef struct Formatted {
  Text saved; /* the bytes of the file */
  Text bytes; /* what they should be */
  Difference difference;
} Formatted;

/* Formats the one input. Its edition is that of the options if they have one, and the rest of them
 * serve to find it. Returns false after reporting errors. */
bool format_file(const LoadOptions *options, Formatted *formatted, Diagnostics *diagnostics);

#endif
