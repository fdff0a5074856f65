/* What ties a program's objects to the runtime. */
#ifndef EOC_EMIT_ENTRY_H
#define EOC_EMIT_ENTRY_H

#include "emit/output.h"

/* Defines `roles`, the EoRoles of the program's edition. */
void emit_roles(Output *output, bool has_atlas);

/* Writes general code for an expression of ir/roots.h, as an EoFunction, and returns its `name`. */
const char *emit_root(Output *output, const Expr *root, const char *name);

/* `start` names such a function. */
void emit_main(Output *output, const char *start);

#endif
