/* What ties a program's objects to the runtime. */
#ifndef EOC_EMIT_ENTRY_H
#define EOC_EMIT_ENTRY_H

#include "emit/output.h"

/* Defines `roles`, the EoRoles of the program's edition. */
void emit_roles(Output *output);

/* The EoFunction for an expression of ir/roots.h: its specialized code, or else general code,
 * which is written under `name`. */
const char *emit_root(Output *output, const Expr *root, const char *name);

void emit_main(Output *output, const Expr *root);

#endif
