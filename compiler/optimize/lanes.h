/* A *lane* is a copy of an inner loop that has only its usual paths. Whatever is rare leaves it for
 * the loop itself, which finishes the turn and enters the lane again. Nothing rare joins a lane, so
 * its values have narrow types; and anything may be assumed in it, at the price of a guard. */
#ifndef EOC_OPTIMIZE_LANES_H
#define EOC_OPTIMIZE_LANES_H

#include "optimize/passes.h"

typedef struct Lane {
  Code *code;
  Block *header;
  Instr *entry; /* the branch at its gate */
  Instr *start; /* the jump from there to the header */
  Blocks blocks;
  size_t inside; /* their mark */
  Arena scratch;
} Lane;

/* Simplifies the functions afterwards. */
void for_each_lane(Code *code, void (*visit)(Lane *lane));

/* Whether it is harmless and quick to run an instruction again after leaving a lane. */
bool is_repeatable(const Instr *instr);

/* The branch at a gate from which all is repeatable up to an instruction, or NULL. It holds until
 * the lane is changed. */
Instr *gate_before(const Instr *instr);

/* For guards that leave as that gate would. */
Guards guards_at(Instr *gate);

#endif
