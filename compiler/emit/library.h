/* What a C program sees of a library: a header, and a function for each top-level object. */
#ifndef EOC_EMIT_LIBRARY_H
#define EOC_EMIT_LIBRARY_H

#include "emit/output.h"

/* Appends the file of the accessors and, last, NAME.h. The name is a C identifier. */
void emit_library(Output *output, const char *name, CFiles *files);

#endif
