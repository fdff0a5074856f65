/* Rough bounds on how long code takes, in additions. */
#include "optimize/passes.h"

/* The runtime keeps the items of the ranges that start at 0 or 1. */
static bool is_shared_range(const Instr *counting) {
  Code *code = counting->block->function->code;
  return counting->args.items[0] == constant_number(code, 0) ||
         counting->args.items[0] == constant_number(code, 1);
}

size_t instr_cost(const Instr *instr) {
  switch (instr->op) {
  case OP_JUMP:
  case OP_RETURN:
  case OP_NARROW:
  case OP_BOX:
  case OP_UNBOX:
  case OP_BOOLEAN:
  case OP_IS:
  case OP_RESULT: return 0;
  case OP_NEW:
  case OP_DELAY:
  case OP_TUPLE: return ALLOCATION_COST + instr->args.count / ALLOCATION_COST;
  case OP_SLICE:
  case OP_SUBSTRING:
  case OP_LOAD: return ALLOCATION_COST;
  case OP_COUNTING: return is_shared_range(instr) ? ALLOCATION_COST : DATA_ATOM_COST;
  case OP_CONCAT: return DATA_ATOM_COST;
  case OP_ATOM:
    FOR_EACH(arg, instr->args) {
      if (arg->rep == REP_VALUE) return DATA_ATOM_COST;
    }
    return instr->rep == REP_VALUE ? DATA_ATOM_COST : 1;
  default: return 1;
  }
}

Builder builder_before(Instr *place) {
  Builder builder = {place->block->function, place->block, place->blame};
  block_split(place);
  return builder;
}

void builder_close(Builder *builder, Instr *place) { build_jump(builder, place->block, 0, NULL); }
