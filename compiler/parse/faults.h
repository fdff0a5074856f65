/* Finding the syntax errors of a source that does not parse. */
#ifndef EOC_PARSE_FAULTS_H
#define EOC_PARSE_FAULTS_H

#include <tree_sitter/api.h>

#include "source/diagnostics.h"

/* Reports at least one error, and at most one for a line. */
void report_faults(TSParser *parser, const Source *source, Diagnostics *diagnostics);

#endif
