/* The IR of functions as text, for `eoc ir` and for tests. */
#ifndef EOC_SSA_PRINT_H
#define EOC_SSA_PRINT_H

#include "ssa/ssa.h"
#include "support/text.h"

void print_code(Code *code, Text *text);
void print_function(Function *function, Text *text);

/* Of the attribute that a field of a record holds. */
const char *field_name(const Layout *layout, size_t field);

#endif
