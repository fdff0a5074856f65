/* The library is lowered once for each place that uses it, and most of those copies are equal. */
#include "optimize/passes.h"
#include "support/text.h"

static Function *function_resolved(Function *function) {
  while (function && function->forward) function = function->forward;
  return function;
}

static Form *form_resolved(Form *form) {
  while (form && form->forward) form = form->forward;
  return form;
}

static void add_word(Text *key, uintptr_t word) { text_append(key, &word, sizeof word); }

static void resolve_detail(Instr *instr) {
  if (instr_has_callee(instr)) instr->detail.callee = function_resolved(instr->detail.callee);
  instr->detail.form = form_resolved(instr->detail.form);
  FOR_EACH(arg, instr->args) {
    if (arg->op == OP_MARKER && arg->detail.form) arg->detail.form->has_marker = true;
  }
}

static void describe_instr(Text *key, const Instr *instr) {
  Detail detail = instr->detail;
  if (instr_has_callee(instr) && detail.callee == instr->block->function) detail.callee = NULL;
  bool is_blamed = instr_hazards(instr) & HAZARDS_VISIBLE || instr->op == OP_NEW;
  add_word(key, instr->op | instr->rep << 8 | instr->accumulates << 12 | instr->args.count << 16);
  add_word(key, is_blamed ? (uintptr_t)instr->blame : 0);
  text_append(key, &detail, sizeof detail);
  FOR_EACH(arg, instr->args) add_word(key, arg->block ? arg->mark : (uintptr_t)arg);
  for (size_t i = 0; !instr->next && i < block_target_count(instr->block); i++)
    add_word(key, instr->block->targets[i]->index);
}

static Text describe_function(Function *function, Arena *scratch) {
  Text key = {.arena = scratch};
  size_t count = 0;
  FOR_EACH(block, function->blocks) {
    FOR_EACH(param, block->params) param->mark = count++;
    FOR_EACH_INSTR(instr, block) instr->mark = count++;
  }
  function->code->marks += count;
  FOR_EACH(result, function->results) add_word(&key, result.rep);
  FOR_EACH(block, function->blocks) {
    FOR_EACH(param, block->params) add_word(&key, param->rep);
    FOR_EACH_INSTR(instr, block) {
      resolve_detail(instr);
      describe_instr(&key, instr);
    }
  }
  return key;
}

static void resolve_entry(Function **function, void *context) {
  (void)context;
  *function = function_resolved(*function);
}

static Text describe_form(Form *form, Arena *scratch) {
  Text key = {.arena = scratch};
  form_visit(form, resolve_entry, NULL);
  add_word(&key, (uintptr_t)form->layout);
  add_word(&key, (uintptr_t)form->step);
  for (size_t i = 0; i < form->layout->count; i++) add_word(&key, (uintptr_t)form->code[i]);
  for (size_t i = 0; form->children && i < form->layout->formation->attributes.count; i++)
    add_word(&key, (uintptr_t)(form->children[i] = form_resolved(form->children[i])));
  return key;
}

/* The first thing that had this key. */
static void *first_with(Map *seen, Text key, void *thing) {
  if (!map_get_bytes(seen, key.data, key.length)) map_put_bytes(seen, key.data, key.length, thing);
  return map_get_bytes(seen, key.data, key.length);
}

/* Callees come first, so one round is enough for all but the code of forms. A form that has a
 * marker stays apart, since that tells which parts are valid. */
static bool share_round(Code *code, bool may_share) {
  Arena scratch = {0};
  Map functions = {.arena = &scratch};
  Map forms = {.arena = &scratch};
  bool has_shared = false;
  FOR_EACH(function, code->functions) {
    if (function->forward) continue;
    Function *first = first_with(&functions, describe_function(function, &scratch), function);
    if (may_share && first != function && !function->is_root) function->forward = first;
    has_shared |= function->forward != NULL;
  }
  FOR_EACH(form, code->forms) {
    if (form->forward || !form->is_live || form->has_marker) continue;
    Form *first = first_with(&forms, describe_form(form, &scratch), form);
    if (may_share && first != form) form->forward = first;
    has_shared |= form->forward != NULL;
  }
  arena_free(&scratch);
  return has_shared;
}

void pass_share(Code *code) {
  for (size_t round = 1; share_round(code, round < SHARING_ROUNDS); round++) continue;
  pass_simplify(code);
}
