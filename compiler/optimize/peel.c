/* Repeats the start of a loop's first turn before the loop, as far as that only evaluates. The
 * order of evaluation stays, and within the loop the values are then known: a thunk that was made
 * for the loop becomes a call, and what it gives can be seen through. */
#include "optimize/passes.h"

static bool evaluates(const Instr *instr) { return instr->op == OP_FORCE || instr->op == OP_SLOT; }

static bool may_run_twice(const Instr *instr) {
  Hazards hazards = instr_hazards(instr);
  if (has_guard(instr)) return !(hazards & HAZARD_EFFECT);
  return instr->rep && !hazards && !instr_has_callee(instr) && instr_cost(instr) < ALLOCATION_COST;
}

/* The instructions along the usual path, up to the last that evaluates. A rare branch is left out
 * of it only if that is optional, so that it mostly folds away. */
static Instrs start_of(const Block *header, Arena *scratch) {
  Instrs steps = {0};
  size_t useful = 0;
  for (Instr *instr = header->first; instr && steps.count < PREFIX_SIZE;) {
    bool is_optional = instr->op == OP_BRANCH && instr->detail.word == BRANCH_OPTIONAL;
    if (!is_optional && !may_run_twice(instr)) break;
    VECTOR_PUSH(scratch, steps, instr);
    if (evaluates(instr)) useful = steps.count;
    instr = is_optional ? instr->block->targets[1]->first : instr->next;
  }
  steps.count = useful;
  return steps;
}

static void peel(Instr *entry, Instrs steps) {
  const Block *header = entry->block->targets[0];
  Builder builder = builder_before(entry);
  Code *code = builder.function->code;
  size_t has_copy = code_mark(code);
  for (size_t i = 0; i < header->params.count; i++) {
    header->params.items[i]->copy = entry->args.items[i];
    header->params.items[i]->mark = has_copy;
  }
  FOR_EACH(step, steps) {
    Instr *copy = step->copy = instr_clone(code, step);
    step->mark = has_copy;
    for (size_t i = 0; i < copy->args.count; i++)
      if (copy->args.items[i]->mark == has_copy) copy->args.items[i] = copy->args.items[i]->copy;
    if (step->op != OP_BRANCH) {
      instr_append(builder.block, copy);
      continue;
    }
    Block *usual = build_branch(&builder, copy->args.items[0], BRANCH_SELDOM);
    builder_close(&builder, entry);
    builder.block = usual;
  }
  builder_close(&builder, entry);
}

/* The one jump into a loop, or NULL. */
static Instr *entry_of(const Block *header) {
  Instr *entry = NULL;
  FOR_EACH(pred, header->preds) {
    if (pred->index >= header->index) continue;
    if (entry) return NULL;
    entry = pred->last;
  }
  return entry;
}

void pass_peel(Code *code) {
  Arena scratch = {0};
  FOR_EACH(function, code->functions) {
    Instrs entries = {0};
    FOR_EACH(block, function->blocks) {
      if (block->is_header && !block->is_cold && entry_of(block))
        VECTOR_PUSH(&scratch, entries, entry_of(block));
    }
    FOR_EACH(entry, entries) peel(entry, start_of(entry->block->targets[0], &scratch));
    if (entries.count) cfg_analyze(function);
  }
  arena_free(&scratch);
  pass_simplify(code);
  pass_place(code);
  pass_inline(code);
}
