/* Syntax errors in EO's words. */
#ifndef EOC_PARSE_EXPLAIN_H
#define EOC_PARSE_EXPLAIN_H

#include "source/diagnostics.h"

/* Reports why the parser could not go on at `fault`, which points into the text of the source. */
void explain_fault(const Source *source, const char *fault, Diagnostics *diagnostics);

#endif
