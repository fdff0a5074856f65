/* What is known of values: a small lattice, and the type that each operation gives. */
#ifndef EOC_SSA_TYPES_H
#define EOC_SSA_TYPES_H

#include "ssa/ssa.h"

Type type_of_kinds(Kinds kinds);

/* Of any value that is held in this way. */
Type type_of_rep(Rep rep);

/* Returns whether the first has changed. */
bool type_join(Type *type, Type more);
Type type_meet(Type a, Type b);

static inline bool type_is(Type type, Kinds kinds) { return type.kinds && !(type.kinds & ~kinds); }

/* The number of bytes, if it is data and all have the same. */
int type_size(Type type);

static inline bool is_word_size(int64_t size) {
  return size > 0 && size <= (int64_t)sizeof(int64_t);
}

/* The type that a DETAIL_KINDS stands for. */
Type type_of_detail(Detail detail);

/* Whether one quick test shows a value to have these kinds. OP_FORCE checks those, and takes any
 * others only as a hint. */
bool detail_is_checked(Detail detail);

/* From the types of the operands, of the callee's results and of the fields. */
Type type_given_by(Code *code, const Instr *instr);

/* The result of an operation on constants, or NULL. */
Instr *constant_given_by(Code *code, const Instr *instr);

#endif
