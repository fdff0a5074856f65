/* Braun and others, "Simple and efficient construction of static single assignment form". A block
 * where paths meet gets a parameter whenever one is asked for; the simplifier drops the needless.
 */
#include "ssa/ssa.h"

typedef struct Known {
  Instr *at_start, *at_end;
} Known;

Variable variable_open(Function *function, Rep rep, Type type) {
  return (Variable){function, rep, type, code_mark(function->code)};
}

static Known *known_in(Variable *variable, Block *block) {
  if (block->mark != variable->mark)
    block->note = ARENA_NEW(variable->function->code->arena, Known);
  block->mark = variable->mark;
  return block->note;
}

void variable_define(Variable *variable, Block *block, Instr *value) {
  known_in(variable, block)->at_end = value;
}

Instr *variable_at_start(Variable *variable, Block *block) {
  Code *code = variable->function->code;
  Known *known = known_in(variable, block);
  if (known->at_start) return known->at_start;
  if (!block->preds.count) return constant_undefined(code, variable->rep);
  if (block->preds.count == 1)
    return known->at_start = variable_at_end(variable, block->preds.items[0]);
  known->at_start = block_add_param(block, variable->rep);
  known->at_start->type = variable->type;
  FOR_EACH(pred, block->preds) {
    Instr *value = variable_at_end(variable, pred);
    VECTOR_PUSH(code->arena, pred->last->args, value);
  }
  return known->at_start;
}

Instr *variable_at_end(Variable *variable, Block *block) {
  Known *known = known_in(variable, block);
  return known->at_end ? known->at_end : variable_at_start(variable, block);
}
