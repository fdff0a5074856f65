/* The grammar takes any indentation; EO takes two spaces for a level. */
#ifndef EOC_PARSE_INDENTATION_H
#define EOC_PARSE_INDENTATION_H

#include "parse/syntax.h"

void check_indentation(const Syntax *program, Diagnostics *diagnostics);

#endif
