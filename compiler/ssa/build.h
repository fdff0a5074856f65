/* Appending instructions to a function. */
#ifndef EOC_SSA_BUILD_H
#define EOC_SSA_BUILD_H

#include "ssa/ssa.h"

typedef struct Builder {
  Function *function;
  Block *block; /* after the end of one, another that nothing reaches */
  const Expr *blame;
} Builder;

Instr *build_with(Builder *builder, Op op, Rep rep, Detail detail, size_t count,
                  Instr *const *args);

#define OPERANDS(...)                                                                              \
  sizeof((Instr *[]){__VA_ARGS__}) / sizeof(Instr *), (Instr *[]) { __VA_ARGS__ }
#define BUILD(builder, op, ...)                                                                    \
  build_with(builder, op, REP_NONE, (Detail){0}, OPERANDS(__VA_ARGS__))
#define BUILD_WITH(builder, op, detail, ...)                                                       \
  build_with(builder, op, REP_NONE, detail, OPERANDS(__VA_ARGS__))

static inline Detail detail_of_word(int64_t word) { return (Detail){.word = word}; }
static inline Detail detail_of_kinds(Kinds kinds) { return (Detail){.kinds = kinds}; }

static inline Detail detail_of_field(Layout *layout, size_t field) {
  return (Detail){.word = (int64_t)field, .layout = layout};
}

Instr *build_call(Builder *builder, Function *callee, size_t count, Instr *const *args);
Instr *build_result(Builder *builder, Instr *call, size_t index, Rep rep);

/* Returns all the results of a call. */
void build_return_of(Builder *builder, Instr *call);

void build_jump(Builder *builder, Block *target, size_t count, Instr *const *args);

/* Goes on in the block for a true condition, and returns the other. */
Block *build_branch(Builder *builder, Instr *condition, int likelihood);

/* Returns a value for the code that follows, which is never run. */
Instr *build_unreachable(Builder *builder);

/* Where several paths meet with one value. `Join join = {0}` has none yet. */
typedef struct Join {
  Block *block;
} Join;

/* Ends the current block. */
void join_add(Builder *builder, Join *join, Instr *value);

/* Goes on where the paths meet. */
Instr *join_end(Builder *builder, Join *join);

#endif
