#include "ssa/ssa.h"

static void copy_block(Block *block, Function *into, const Expr *blame) {
  Block *copy = block->copy = block_new(into);
  copy->is_cold = block->is_cold;
  FOR_EACH(param, block->params) {
    param->copy = block_add_param(copy, param->rep);
    param->copy->type = param->type;
  }
  FOR_EACH_INSTR(instr, block) {
    instr->copy = instr_clone(into->code, instr);
    if (!instr->blame) instr->copy->blame = blame;
    instr_append(copy, instr->copy);
  }
}

Block *copy_blocks(Function *from, Function *into, const Expr *blame) {
  FOR_EACH(block, from->blocks) copy_block(block, into, blame);
  FOR_EACH(block, from->blocks) {
    for (size_t i = 0; i < block_target_count(block); i++)
      block->copy->targets[i] = block->targets[i]->copy;
    FOR_EACH_INSTR(instr, block->copy) {
      for (size_t i = 0; i < instr->args.count; i++)
        if (instr->args.items[i]->block) instr->args.items[i] = instr->args.items[i]->copy;
    }
  }
  return from->entry->copy;
}

Function *function_clone(Function *function) {
  Function *clone = function_like(function);
  clone->hazards = function->hazards;
  clone->entry = copy_blocks(function, clone, NULL);
  cfg_analyze(clone);
  return clone;
}
