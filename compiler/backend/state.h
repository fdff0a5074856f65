/* Spells out the rules of evaluation that concern mutable state, where they can make a difference
 * (analysis/changes.h). What is left is core XMIR that the later stages take as it stands. */
#ifndef EOC_BACKEND_STATE_H
#define EOC_BACKEND_STATE_H

#include "analysis/flow.h"

/* Must come before the IR that `state_settle` is given is read. */
void state_prepare(Program *program, Arena *arena);

/* Returns the IR to compile. If that is another one, none of its modules has been read. */
Ir *state_settle(Ir *ir, const FlowRoots *roots);

#endif
