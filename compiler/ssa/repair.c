/* Braun and others, "Simple and efficient construction of static single assignment form". A block
 * where paths meet gets a parameter whenever one is asked for; the simplifier drops the needless.
 */
#include "ssa/ssa.h"

typedef struct Known {
  Instr *at_start, *at_end;
} Known;

Variable variable_open(Function *function, Rep rep, Type type) {
  return (Variable){function, rep, type, .mark = code_mark(function->code)};
}

static Known *known_in(Variable *variable, Block *block) {
  if (block->mark != variable->mark)
    block->note = ARENA_NEW(variable->function->code->arena, Known);
  block->mark = variable->mark;
  return block->note;
}

void variable_define(Variable *variable, Block *block, Instr *value) {
  known_in(variable, block)->at_end = value;
  VECTOR_PUSH(variable->function->code->arena, variable->homes, block);
}

/* Whether a definition may lie on the way from the dominator of a block. */
static bool may_differ(const Variable *variable, const Block *block) {
  FOR_EACH(home, variable->homes) {
    if (home != block->dominator && block_dominates(block->dominator, home)) return true;
  }
  return false;
}

Instr *variable_at_start(Variable *variable, Block *block) {
  Code *code = variable->function->code;
  Known *known = known_in(variable, block);
  if (known->at_start) return known->at_start;
  if (!block->preds.count) return constant_undefined(code, variable->rep);
  if (block->preds.count == 1 || !may_differ(variable, block))
    return known->at_start = variable_at_end(variable, block->dominator);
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

void variable_merge(Instr *value, Instr *copy, Instrs users) {
  Variable variable = variable_open(value->block->function, value->rep, value->type);
  variable_define(&variable, value->block, value);
  variable_define(&variable, copy->block, copy);
  FOR_EACH(user, users) {
    for (size_t i = 0; user->block != value->block && i < user->args.count; i++) {
      if (user->args.items[i] != value) continue;
      Instr *reaching = variable_at_start(&variable, user->block);
      user->args.items[i] = reaching;
    }
  }
}
