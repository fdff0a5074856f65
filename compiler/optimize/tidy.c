/* Takes out of one function what does nothing: unused values, needless parameters, jumps to jumps,
 * and branches whose sides are alike. */
#include "optimize/passes.h"

/* Unused values */

typedef struct Marking {
  Arena scratch;
  size_t used;
  Instrs pending;
} Marking;

static void use(Marking *marking, Instr *instr) {
  if (!instr->block || instr->mark == marking->used) return;
  instr->mark = marking->used;
  VECTOR_PUSH(&marking->scratch, marking->pending, instr);
}

static void use_operands(Marking *marking) {
  while (marking->pending.count) {
    Instr *instr = marking->pending.items[--marking->pending.count];
    FOR_EACH(arg, instr->args) use(marking, arg);
    if (instr->op != OP_PARAM) continue;
    size_t index = block_param_index(instr);
    FOR_EACH(pred, instr->block->preds) use(marking, pred->last->args.items[index]);
  }
}

/* What is remembered in a record matters only if the record does. */
static size_t mark_used(Function *function) {
  Marking marking = {.used = code_mark(function->code)};
  Instrs stores = {0};
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr->op == OP_REMEMBER) VECTOR_PUSH(&marking.scratch, stores, instr);
      if (instr->op > OP_JUMP || instr_hazards(instr) & HAZARDS_VISIBLE) use(&marking, instr);
    }
  }
  while (marking.pending.count) {
    use_operands(&marking);
    FOR_EACH(store, stores) {
      const Instr *record = instr_stripped(store->args.items[0]);
      if (record->mark == marking.used || record->op != OP_NEW) use(&marking, store);
    }
  }
  arena_free(&marking.scratch);
  return marking.used;
}

static bool drop_unused(Function *function) {
  size_t used = mark_used(function);
  bool has_changed = false;
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr->mark == used || instr->op == OP_JUMP) continue;
      instr_remove(instr);
      has_changed = true;
    }
    for (size_t i = block->params.count; block != function->entry && i-- > 0;) {
      if (block->params.items[i]->mark == used) continue;
      block_remove_param(block, i);
      has_changed = true;
    }
  }
  return has_changed;
}

/* Parameters that are given one value, apart from themselves */

static Instr *only_value(const Block *block, size_t index) {
  Instr *only = NULL;
  FOR_EACH(pred, block->preds) {
    Instr *value = instr_resolved(pred->last->args.items[index]);
    if (instr_stripped(value) == block->params.items[index] || value == only) continue;
    if (only && instr_stripped(only) != instr_stripped(value)) return NULL;
    only = only ? instr_stripped(value) : value;
  }
  return only;
}

static bool drop_needless_params(Function *function) {
  bool has_changed = false;
  FOR_EACH(block, function->blocks) {
    for (size_t i = block->params.count; block != function->entry && i-- > 0;) {
      Instr *only = only_value(block, i);
      if (!only) continue;
      block->params.items[i]->forward = only;
      block_remove_param(block, i);
      has_changed = true;
    }
  }
  return has_changed;
}

/* Branches */

static bool only_jumps(const Block *block) { return block->first->op == OP_JUMP; }

static void take_side(Block *block, size_t side) {
  block->targets[0] = block->targets[side];
  block->last->op = OP_JUMP;
  block->last->args.count = 0;
  block->last->detail = (Detail){0};
}

static bool are_alike(const Block *a, const Block *b) {
  if (a->first->op == OP_UNREACHABLE && b->first->op == OP_UNREACHABLE) return true;
  if (!only_jumps(a) || !only_jumps(b) || a->targets[0] != b->targets[0]) return false;
  for (size_t i = 0; i < a->last->args.count; i++)
    if (a->last->args.items[i] != b->last->args.items[i]) return false;
  return true;
}

/* Whether nothing that could be seen happens between a block and the end, or a return. */
static bool is_harmless(Block *block, const Block *end, size_t seen, size_t *budget) {
  if (block == end || block->mark == seen) return true;
  block->mark = seen;
  if (block->is_header) return false;
  FOR_EACH_INSTR(instr, block) {
    if (!*budget || instr_hazards(instr) & HAZARDS_EARLY) return false;
    --*budget;
  }
  for (size_t i = 0; i < block_target_count(block); i++)
    if (!is_harmless(block->targets[i], end, seen, budget)) return false;
  return true;
}

static bool is_needless_option(Block *block) {
  if (block->last->detail.word != BRANCH_OPTIONAL) return false;
  const Block *skip = block->targets[0];
  if (skip->last->op != OP_JUMP && skip->last->op != OP_RETURN) return false;
  size_t budget = OPTIONAL_SIZE;
  return is_harmless(block->targets[1], skip->last->op == OP_JUMP ? skip->targets[0] : NULL,
                     code_mark(block->function->code), &budget);
}

static bool drop_needless_branches(Function *function) {
  bool has_changed = false;
  for (size_t i = function->blocks.count; i-- > 0;) {
    Block *block = function->blocks.items[i];
    if (block->last->op != OP_BRANCH) continue;
    if (!are_alike(block->targets[0], block->targets[1]) && !is_needless_option(block)) continue;
    take_side(block, 1);
    has_changed = true;
  }
  return has_changed;
}

/* Jumps */

static void absorb(Block *block, Block *next) {
  Instr *jump = block->last;
  for (size_t i = 0; i < next->params.count; i++)
    next->params.items[i]->forward = jump->args.items[i];
  instr_remove(jump);
  FOR_EACH_INSTR(instr, next) instr_append(block, instr);
  memcpy((void *)block->targets, (void *)next->targets, sizeof block->targets);
  next->first = next->last = NULL;
}

static bool merge_blocks(Function *function) {
  bool has_changed = false;
  FOR_EACH(block, function->blocks) {
    while (block->last && block->last->op == OP_JUMP && block->targets[0]->preds.count == 1) {
      absorb(block, block->targets[0]);
      has_changed = true;
    }
  }
  return has_changed;
}

/* Such a block dominates no other, so nothing else uses its parameters. */
static bool only_passes_on(const Block *block) {
  if (block->is_header || block->first != block->last) return false;
  if (block->last->op != OP_JUMP) return block->last->op != OP_BRANCH;
  return block->targets[0]->dominator != block;
}

static void go_straight(Block *from, const Block *block) {
  Code *code = from->function->code;
  Instr *end = instr_clone(code, block->last);
  for (size_t i = 0; i < end->args.count; i++) {
    const Instr *arg = end->args.items[i];
    if (arg->op == OP_PARAM && arg->block == block)
      end->args.items[i] = from->last->args.items[block_param_index(arg)];
  }
  instr_remove(from->last);
  instr_append(from, end);
  from->targets[0] = block->targets[0];
}

static bool skip_blocks(Function *function) {
  bool has_changed = false;
  for (size_t i = function->blocks.count; i-- > 0;) {
    Block *block = function->blocks.items[i];
    if (block->last->op != OP_JUMP || !only_passes_on(block->targets[0])) continue;
    go_straight(block, block->targets[0]);
    has_changed = true;
  }
  return has_changed;
}

bool tidy_function(Function *function) {
  static bool (*const steps[])(Function *) = {drop_needless_params, drop_unused,
                                              drop_needless_branches, merge_blocks, skip_blocks};
  bool has_changed = false;
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
    if (!steps[i](function)) continue;
    function_resolve(function);
    has_changed = true;
  }
  return has_changed;
}
