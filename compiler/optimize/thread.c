/* Jump threading. Where paths meet only to be told apart again, as after `a.and b` or after a call
 * that has been inlined, those whose outcome is known get a copy of the block that skips the test.
 */
#include "optimize/passes.h"

enum { OUTCOME_UNKNOWN = -1 };

/* The target that the block's branch takes when it is entered from `pred`. */
static int outcome_from(Block *block, const Block *pred, Arena *scratch) {
  Code *code = block->function->code;
  VECTOR(Type) saved = {0};
  for (size_t i = 0; i < block->params.count; i++) {
    VECTOR_PUSH(scratch, saved, block->params.items[i]->type);
    block->params.items[i]->type = pred->last->args.items[i]->type;
  }
  FOR_EACH_INSTR(instr, block) {
    VECTOR_PUSH(scratch, saved, instr->type);
    instr->type = type_given_by(code, instr);
  }
  Kinds truth = block->last->args.items[0]->type.kinds;
  const Type *type = saved.items;
  FOR_EACH(param, block->params) param->type = *type++;
  FOR_EACH_INSTR(instr, block) instr->type = *type++;
  return truth == KIND_TRUE ? 0 : truth == KIND_FALSE ? 1 : OUTCOME_UNKNOWN;
}

static bool is_candidate(const Block *block) {
  if (block->is_header || !block->params.count || block->last->op != OP_BRANCH) return false;
  size_t size = 0;
  FOR_EACH_INSTR(instr, block) {
    if (++size > THREADED_SIZE || (!instr->rep && instr_has_callee(instr))) return false;
  }
  return true;
}

/* A copy that jumps to one target of the original, which then gets a block of its own on the way.
 */
static Block *copy_for(Block *block, int outcome) {
  Function *function = block->function;
  Block *target = block->targets[outcome];
  Builder builder = {function, block_new(function), NULL};
  Block *copy = builder.block;
  FOR_EACH(param, block->params) {
    param->copy = block_add_param(copy, param->rep);
    param->copy->type = param->type;
  }
  for (Instr *instr = block->first; instr != block->last; instr = instr->next) {
    Instr *clone = instr->copy = instr_clone(function->code, instr);
    for (size_t i = 0; i < clone->args.count; i++)
      if (clone->args.items[i]->block == block) clone->args.items[i] = clone->args.items[i]->copy;
    instr_append(copy, clone);
  }
  build_jump(&builder, target, 0, NULL);
  builder.block = block->targets[outcome] = block_new(function);
  build_jump(&builder, target, 0, NULL);
  return copy;
}

static void repair_all(Block *block, Arena *scratch) {
  Instrs values = {0};
  size_t is_used = code_mark(block->function->code);
  cfg_analyze(block->function);
  FOR_EACH(other, block->function->blocks) {
    for (Instr *user = other == block ? NULL : other->first; user; user = user->next) {
      FOR_EACH(arg, user->args) {
        if (arg->block != block) continue;
        if (arg->mark != is_used) VECTOR_PUSH(scratch, values, arg);
        if (arg->mark != is_used) arg->note = ARENA_NEW(scratch, Instrs);
        arg->mark = is_used;
        VECTOR_PUSH(scratch, *instr_uses(arg), user);
      }
    }
  }
  FOR_EACH(value, values) variable_merge(value, value->copy, *instr_uses(value));
}

static bool thread_block(Block *block) {
  Arena scratch = {0};
  Blocks sure = {0};
  int outcome = OUTCOME_UNKNOWN;
  FOR_EACH(pred, block->preds) {
    int found = outcome_from(block, pred, &scratch);
    if (outcome == OUTCOME_UNKNOWN) outcome = found;
    if (found != OUTCOME_UNKNOWN && found == outcome) VECTOR_PUSH(&scratch, sure, pred);
  }
  bool is_threaded = sure.count && sure.count < block->preds.count;
  if (is_threaded) {
    Block *copy = copy_for(block, outcome);
    FOR_EACH(pred, sure) pred->targets[0] = copy;
    repair_all(block, &scratch);
  }
  arena_free(&scratch);
  return is_threaded;
}

/* Failures. A path that brings a terminated computation to where it is dataized gets a copy of the
 * code up to there, so the other paths are left with narrow types. */

/* The instruction of a block that is sure to fail when that is entered from `pred`, or NULL. */
static const Instr *failure_from(Block *block, const Block *pred, Arena *scratch) {
  VECTOR(Type) saved = {0};
  for (size_t i = 0; i < block->params.count; i++) {
    VECTOR_PUSH(scratch, saved, block->params.items[i]->type);
    block->params.items[i]->type = pred->last->args.items[i]->type;
  }
  const Instr *failure = NULL;
  Instr *end = block->first;
  for (size_t size = 0; !failure && end->next && size < THREADED_SIZE && !instr_has_callee(end);
       end = end->next, size++) {
    VECTOR_PUSH(scratch, saved, end->type);
    end->type = type_given_by(block->function->code, end);
    if (end->op == OP_DATA && type_is(end->args.items[0]->type, KIND_BOTTOM)) failure = end;
  }
  const Type *type = saved.items;
  FOR_EACH(param, block->params) param->type = *type++;
  for (Instr *instr = block->first; instr != end; instr = instr->next) instr->type = *type++;
  return failure;
}

static void fail_in(Block *pred, const Block *block, const Instr *failure) {
  Builder builder = {pred->function, pred, NULL};
  for (size_t i = 0; i < block->params.count; i++)
    block->params.items[i]->copy = pred->last->args.items[i];
  instr_remove(pred->last);
  for (Instr *instr = block->first; instr != failure->next; instr = instr->next) {
    Instr *clone = instr->copy = instr_clone(pred->function->code, instr);
    for (size_t i = 0; i < clone->args.count; i++)
      if (clone->args.items[i]->block == block) clone->args.items[i] = clone->args.items[i]->copy;
    instr_append(pred, clone);
  }
  build_unreachable(&builder);
}

static bool has_bottom(const Instr *jump) {
  FOR_EACH(arg, jump->args) {
    if (type_is(arg->type, KIND_BOTTOM)) return true;
  }
  return false;
}

static bool part_failures(Function *function, Arena *scratch) {
  bool has_changed = false;
  FOR_EACH(pred, function->blocks) {
    Block *block = pred->last->op == OP_JUMP && has_bottom(pred->last) ? pred->targets[0] : NULL;
    const Instr *failure = block && !block->is_header ? failure_from(block, pred, scratch) : NULL;
    if (failure) fail_in(pred, block, failure);
    has_changed |= failure != NULL;
  }
  if (has_changed) cfg_analyze(function);
  return has_changed;
}

bool thread_function(Function *function) {
  Arena scratch = {0};
  Blocks candidates = {0};
  if (part_failures(function, &scratch)) {
    arena_free(&scratch);
    return true;
  }
  FOR_EACH(block, function->blocks) {
    if (is_candidate(block)) VECTOR_PUSH(&scratch, candidates, block);
  }
  size_t threaded = 0;
  FOR_EACH(block, candidates) {
    if (threaded * function->blocks.count < THREADING_WORK) threaded += thread_block(block);
  }
  arena_free(&scratch);
  return threaded > 0;
}
