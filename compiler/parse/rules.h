/* What an edition forbids in some places, and the grammar lets through. */
#ifndef EOC_PARSE_RULES_H
#define EOC_PARSE_RULES_H

#include "parse/dialect.h"

/* The program must be properly indented. */
void check_rules(const Syntax *program, const Dialect *dialect, Diagnostics *diagnostics);

#endif
