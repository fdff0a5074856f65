/* From objects to functions: the floor that every pass starts from.
 *
 * Lowering is compositional, so its work is in proportion to what the flow analysis has reached. A
 * copy that is passed becomes a call, with its voids as parameters and its attributes as locals;
 * one that is kept becomes a record. An argument becomes a thunk of just the values that it reads.
 * A dispatch becomes a test for each holder. */
#ifndef EOC_LOWER_LOWER_H
#define EOC_LOWER_LOWER_H

#include "ssa/ssa.h"

/* Gives a function for each root, which takes ξ. Returns false, and adds nothing to the code, if
 * the flow analysis is over its budget. */
bool lower_roots(Code *code, const Expr *const *roots, size_t count, Function **functions);

/* For top-level formations that C applies: functions that take a copy from the general path, and
 * give its data, or NO_PARENT if some void does not hold plain data. */
bool lower_shortcuts(Code *code, const Formation *const *formations, size_t count,
                     Function **functions);

#endif
