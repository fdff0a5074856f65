/* An *expansion* does the work of an atom's function in operations of the IR, where passes can see
 * it. It may cover only the usual operands, and leave the others to the function. */
#ifndef EOC_LOWER_EXPANSIONS_H
#define EOC_LOWER_EXPANSIONS_H

#include "lower/lowering.h"

/* Of one atom. */
typedef struct Run {
  Lowering *lowering;
  Frame *frame;
  const Atom *atom;
  Demand demand;
  Instr **operands;
  Op op;         /* of the expansion */
  Block **exits; /* to the function: where it may succeed, and where it is sure to fail */
} Run;

typedef struct Expansion {
  const char *name;
  const char *types; /* of the result and the operands; see letter_of */
  Instr *(*expand)(const Run *run);
  Op op;        /* for a function that serves several */
  bool is_lazy; /* it evaluates the operands itself, or gives NULL to decline */
} Expansion;

/* Each ends with a row that has no name. */
extern const Expansion WORD_EXPANSIONS[], PART_EXPANSIONS[];

static inline Builder *builder_of(const Run *run) {
  run->lowering->builder.blame = run->frame->blame;
  return &run->lowering->builder;
}

#define DO(op, ...) BUILD(builder_of(run), op, __VA_ARGS__)

static inline Instr *word(const Run *run, int64_t value) {
  return constant_word(run->lowering->code, value);
}

/* These go on where the condition holds. Elsewhere the function is called, which for the second has
 * to fail. */
void usually(const Run *run, Instr *condition);
void require(const Run *run, Instr *condition);

#endif
