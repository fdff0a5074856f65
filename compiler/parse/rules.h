/* What EO 0.58 forbids and the grammar lets through. */
#ifndef EOC_PARSE_RULES_H
#define EOC_PARSE_RULES_H

#include "parse/syntax.h"

/* The program must be properly indented. */
void check_rules(const Syntax *program, Diagnostics *diagnostics);

#endif
