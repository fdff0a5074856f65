/* Drops whatever nothing needs in the whole program. A parameter that is only passed on, or a field
 * that is only copied to the next record, such as most parents, is not needed. */
#include "optimize/passes.h"

typedef struct Sweep {
  Code *code;
  Arena scratch;
  size_t live; /* the mark of functions and instructions */
  Instrs pending, stores;
  Map records; /* by layout: the live instructions that make one */
} Sweep;

static void need(Sweep *sweep, Instr *instr) {
  if (!instr->block || instr->mark == sweep->live) return;
  instr->mark = sweep->live;
  VECTOR_PUSH(&sweep->scratch, sweep->pending, instr);
}

static Instrs *callers_of(const Function *function) { return function->note; }

static Instrs *records_of(Sweep *sweep, const Layout *layout) {
  Instrs *records = map_get_bytes(&sweep->records, (const void *)&layout, sizeof(void *));
  if (records) return records;
  records = ARENA_NEW(&sweep->scratch, Instrs);
  map_put_bytes(&sweep->records, (const void *)&layout, sizeof(void *), records);
  return records;
}

static void need_function(Sweep *sweep, Function *function) {
  if (function->mark == sweep->live) return;
  function->mark = sweep->live;
  function->note = ARENA_NEW(&sweep->scratch, Instrs);
  FOR_EACH(block, function->blocks) {
    FOR_EACH_INSTR(instr, block) {
      if (instr->op == OP_REMEMBER) VECTOR_PUSH(&sweep->scratch, sweep->stores, instr);
      if (instr->op > OP_JUMP || instr_hazards(instr) & HAZARDS_VISIBLE) need(sweep, instr);
    }
  }
}

static void need_entry(Sweep *sweep, Function *function) {
  if (!function) return;
  need_function(sweep, function);
  need(sweep, function->entry->params.items[0]);
}

static void need_field(Sweep *sweep, Layout *layout, size_t field) {
  if (!layout->fields[field].is_dead) return;
  layout->fields[field].is_dead = false;
  FOR_EACH(record, *records_of(sweep, layout)) need(sweep, record->args.items[field]);
  FOR_EACH(form, layout->forms) {
    if (form->is_live) need_entry(sweep, form->code[field]);
  }
}

static void need_form(Sweep *sweep, Form *form) {
  Layout *layout = form->layout;
  const Formation *formation = layout->formation;
  if (form->is_live) return;
  form->is_live = true;
  need_entry(sweep, form->step);
  if (formation->atom && form->step)
    need_field(sweep, layout, (size_t)formation->decoratee_slot + 1);
  for (size_t i = 0; i < layout->count; i++)
    if (!layout->fields[i].is_dead) need_entry(sweep, form->code[i]);
  for (size_t i = 0; form->children && i < formation->attributes.count; i++)
    if (form->children[i]) need_form(sweep, form->children[i]);
}

static void follow_param(Sweep *sweep, const Instr *param) {
  size_t index = block_param_index(param);
  const Block *block = param->block;
  FOR_EACH(pred, block->preds) need(sweep, pred->last->args.items[index]);
  if (block != block->function->entry) return;
  FOR_EACH(call, *callers_of(block->function)) need(sweep, call->args.items[index]);
}

static void follow(Sweep *sweep, Instr *instr) {
  Detail detail = instr->detail;
  if (instr->op == OP_PARAM) follow_param(sweep, instr);
  if (OPS[instr->op].detail == DETAIL_FORM) need_form(sweep, detail.form);
  if (OPS[instr->op].detail == DETAIL_FIELD && instr->args.count)
    need_field(sweep, detail.layout, (size_t)detail.word);
  if (instr_has_callee(instr)) {
    need_function(sweep, detail.callee);
    VECTOR_PUSH(&sweep->scratch, *callers_of(detail.callee), instr);
  }
  if (instr->op == OP_NEW) {
    Instrs *records = records_of(sweep, detail.form->layout);
    VECTOR_PUSH(&sweep->scratch, *records, instr);
  }
  for (size_t i = 0; i < instr->args.count; i++) {
    if (instr->op == OP_NEW && detail.form->layout->fields[i].is_dead) continue;
    if (instr_has_callee(instr) && detail.callee->entry->params.items[i]->mark != sweep->live)
      continue;
    need(sweep, instr->args.items[i]);
  }
}

static bool is_store_needed(const Sweep *sweep, const Instr *store) {
  const Instr *record = instr_stripped(store->args.items[0]);
  return !store->detail.layout->fields[store->detail.word].is_dead &&
         (record->mark == sweep->live || record->op != OP_NEW);
}

/* A slot that each record of a form has filled from the start needs no code there. */
static void find_memos(Code *code, Arena *scratch) {
  size_t count = 0;
  FOR_EACH(form, code->forms) form->id = count++;
  bool **starts_empty = (bool **)ARENA_ARRAY(scratch, bool *, count);
  FOR_EACH(form, code->forms)
    starts_empty[form->id] = ARENA_ARRAY(scratch, bool, form->layout->count);
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) {
        for (size_t i = 0; instr->op == OP_NEW && i < instr->args.count; i++)
          starts_empty[instr->detail.form->id][i] |= instr->args.items[i]->op == OP_EMPTY;
      }
    }
  }
  FOR_EACH(layout, code->layouts) {
    for (size_t i = 0; !layout->is_fixed && i < layout->count; i++) {
      layout->fields[i].is_memo = false;
      FOR_EACH(form, layout->forms) {
        if (!starts_empty[form->id][i] && !form->children) form->code[i] = NULL;
        layout->fields[i].is_memo |= form->code[i] != NULL;
      }
    }
  }
}

static void mark_live(Sweep *sweep) {
  Code *code = sweep->code;
  FOR_EACH(form, code->forms) form->is_live = false;
  FOR_EACH(layout, code->layouts) {
    for (size_t i = 0; i < layout->count; i++) layout->fields[i].is_dead = !layout->is_fixed;
    if (layout->shows_parent) layout->fields[FIELD_PARENT].is_dead = false;
  }
  FOR_EACH(function, code->functions) {
    if (function->is_root) need_entry(sweep, function);
  }
  while (sweep->pending.count) {
    while (sweep->pending.count) follow(sweep, sweep->pending.items[--sweep->pending.count]);
    FOR_EACH(store, sweep->stores) {
      if (is_store_needed(sweep, store)) need(sweep, store);
    }
  }
}

static void drop_arguments(const Sweep *sweep, Instr *instr) {
  size_t kept = 0;
  for (size_t i = 0; instr_has_callee(instr) && i < instr->args.count; i++)
    if (instr->detail.callee->entry->params.items[i]->mark == sweep->live)
      instr->args.items[kept++] = instr->args.items[i];
  if (instr_has_callee(instr)) instr->args.count = kept;
  for (size_t i = 0; instr->op == OP_NEW && i < instr->args.count; i++)
    if (instr->detail.form->layout->fields[i].is_dead)
      instr->args.items[i] = constant_undefined(sweep->code, REP_VALUE);
}

/* Results. A function's `note` tells for each of them whether a caller takes it. */

static void renumber_result(Instr *instr) {
  Instr *call = instr->args.items[0];
  const bool *is_taken = call->detail.callee->note;
  int64_t index = 0;
  for (int64_t i = 0; i < instr->detail.word; i++) index += is_taken[i];
  instr->detail.word = index;
  if (call->detail.callee->results.count > 1) return;
  instr->forward = call;
  instr_remove(instr);
}

static void drop_results_of(Function *function) {
  bool *is_taken = function->note;
  size_t count = function->results.count;
  if (!is_only_called(function) || count == 1) memset(is_taken, true, count);
  if (!memchr(is_taken, true, count)) is_taken[0] = true;
  function->results.count = 0;
  for (size_t i = 0; i < count; i++)
    if (is_taken[i])
      function->results.items[function->results.count++] = function->results.items[i];
  FOR_EACH(block, function->blocks) {
    Instrs *values = &block->last->args;
    if (block->last->op != OP_RETURN) continue;
    values->count = 0;
    for (size_t i = 0; i < count; i++)
      if (is_taken[i]) values->items[values->count++] = values->items[i];
  }
}

static void drop_results(Code *code, Arena *scratch) {
  Instrs taken = {0};
  Instrs calls = {0};
  FOR_EACH(function, code->functions)
    function->note = ARENA_ARRAY(scratch, bool, function->results.count);
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) {
        if (instr->op == OP_CALL && !instr->rep) VECTOR_PUSH(scratch, calls, instr);
        if (instr->op != OP_RESULT || instr->args.items[0]->op != OP_CALL) continue;
        ((bool *)instr->args.items[0]->detail.callee->note)[instr->detail.word] = true;
        VECTOR_PUSH(scratch, taken, instr);
      }
    }
  }
  if (!calls.count) return;
  FOR_EACH(function, code->functions) drop_results_of(function);
  FOR_EACH(instr, taken) renumber_result(instr);
  FOR_EACH(call, calls) {
    if (call->detail.callee->results.count == 1)
      call->rep = call->detail.callee->results.items[0].rep;
  }
  FOR_EACH(function, code->functions) function_resolve(function);
}

void pass_dead(Code *code) {
  Sweep sweep = {.code = code, .live = code_mark(code)};
  sweep.records.arena = &sweep.scratch;
  drop_results(code, &sweep.scratch);
  find_memos(code, &sweep.scratch);
  mark_live(&sweep);
  FOR_EACH(function, code->functions) {
    for (size_t i = 0; function->mark == sweep.live && i < function->blocks.count; i++) {
      FOR_EACH_INSTR(instr, function->blocks.items[i]) {
        if (instr->mark == sweep.live) drop_arguments(&sweep, instr);
        if (instr->mark != sweep.live && instr->op != OP_JUMP) instr_remove(instr);
      }
    }
  }
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      for (size_t i = block->params.count; function->mark == sweep.live && i-- > 0;)
        if (block->params.items[i]->mark != sweep.live) block_remove_param(block, i);
    }
  }
  FOR_EACH(form, code->forms) {
    for (size_t i = 0; i < form->layout->count; i++)
      if (form->layout->fields[i].is_dead || !form->is_live) form->code[i] = NULL;
    if (!form->is_live) form->step = NULL;
  }
  arena_free(&sweep.scratch);
  pass_simplify(code);
}
