/* Between the simplifier, which walks a function, and the rules that it tries on each instruction.
 */
#ifndef EOC_OPTIMIZE_RULES_H
#define EOC_OPTIMIZE_RULES_H

#include "optimize/passes.h"

typedef struct Simplifier Simplifier;

/* Another value for an instruction, which then has nothing left to do; or NULL. */
Instr *rewrite(Simplifier *simplifier, Instr *instr);

/* Puts an instruction before the one at hand, unless it has a simpler or an earlier equal. */
Instr *simplifier_add(Simplifier *simplifier, Op op, Rep rep, Detail detail, size_t count,
                      Instr *const *args);

/* The value of an equal instruction that has certainly run, or NULL. */
Instr *simplifier_find(Simplifier *simplifier, Op op, Detail detail, size_t count,
                       Instr *const *args);

#endif
