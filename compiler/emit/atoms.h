/* Calling the C function of an atom, as its signature says. */
#ifndef EOC_EMIT_ATOMS_H
#define EOC_EMIT_ATOMS_H

#include "emit/output.h"

/* The call, on operands that are already C values of the right types. */
const char *atom_call(Output *output, const Atom *atom, Strings operands);

/* Notes the C functions that the user has to supply for an atom. */
void atom_note_imports(Output *output, const Formation *formation);

/* The statements of the EoFunction that runs an atom on the general path. */
void atom_write_body(Output *output, const Formation *formation);

/* Whether an expression has the shape `a.name b` and would, on two numbers, be an atom that cannot
 * fail. */
bool is_arithmetic(Ir *ir, const Expr *expr);

#endif
