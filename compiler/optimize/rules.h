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

Code *simplifier_code(const Simplifier *simplifier);

/* The value of an equal instruction that has certainly run, or NULL. */
Instr *simplifier_find(Simplifier *simplifier, Op op, Detail detail, size_t count,
                       Instr *const *args);

/* For writing rules. */

#define MAKE(op, ...) simplifier_add(simplifier, op, REP_NONE, (Detail){0}, OPERANDS(__VA_ARGS__))
#define MAKE_WITH(op, rep, detail, ...)                                                            \
  simplifier_add(simplifier, op, rep, detail, OPERANDS(__VA_ARGS__))

typedef Instr *Rule(Simplifier *simplifier, Instr *instr);

static inline Code *code_of(const Instr *instr) { return instr->block->function->code; }
static inline Instr *operand(const Instr *instr, size_t index) { return instr->args.items[index]; }

/* The instruction that made an operand, if it is of this operation. */
static inline Instr *made_by(const Instr *instr, size_t index, Op op) {
  Instr *maker = instr_stripped(operand(instr, index));
  return maker->op == op ? maker : NULL;
}

/* What that was made from. */
static inline Instr *source(const Instr *instr, size_t index, Op op) {
  const Instr *maker = made_by(instr, index, op);
  return maker ? instr_resolved(operand(maker, 0)) : NULL;
}

static inline Instr *word_of(const Instr *instr, int64_t word) {
  return constant_word(code_of(instr), word);
}

extern Rule *const DATA_RULES[OP_COUNT], *const NUMBER_RULES[OP_COUNT];

#endif
