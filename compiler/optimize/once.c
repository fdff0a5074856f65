/* An attribute that is read at one place, by the code of another attribute of the same record,
 * needs no slot: that code runs once for each record. If it fails it may run again, so the
 * attribute must have no effect. */
#include "optimize/passes.h"
#include "support/table.h"

typedef struct Reading {
  Instr *only;
  size_t count;
} Reading;

static Reading *reading_of(Table *readings, Arena *scratch, const Layout *layout, size_t field) {
  void **reading = table_at(readings, scratch, (uintptr_t)&layout->fields[field]);
  if (!*reading) *reading = ARENA_NEW(scratch, Reading);
  return *reading;
}

/* A record that is made with the slot filled counts as a second reader. */
static void count_readers(Table *readings, Arena *scratch, Instr *instr) {
  if (OPS[instr->op].detail == DETAIL_FIELD) {
    Reading *reading =
        reading_of(readings, scratch, instr->detail.layout, (size_t)instr->detail.word);
    *reading = (Reading){instr, reading->count + 1};
  }
  for (size_t i = 0; instr->op == OP_NEW && i < instr->args.count; i++)
    if (instr->args.items[i]->op != OP_EMPTY && instr->args.items[i]->op != OP_UNDEFINED)
      reading_of(readings, scratch, instr->detail.form->layout, i)->count += 2;
}

/* The one live form of a layout whose slots only this code fills and reads, or NULL. */
static Form *private_form(const Layout *layout) {
  Form *only = NULL;
  FOR_EACH(form, layout->forms) {
    if (only && form->is_live) return NULL;
    if (form->is_live) only = form;
  }
  return layout->is_fixed || layout->sought.count || layout->formation->atom ? NULL : only;
}

/* A function's `mark` is how many slots of the form it fills. */
static bool runs_once(const Instr *read, const Form *form) {
  const Function *reader = read->block->function;
  return read->op == OP_SLOT && !read->block->depth && reader->mark == 1 && reader != form->step &&
         !reader->calls && !reader->delays &&
         instr_stripped(read->args.items[0]) == reader->entry->params.items[0];
}

static void drop_slots(Table *readings, Arena *scratch, const Form *form) {
  const Layout *layout = form->layout;
  for (size_t i = 0; i < layout->count; i++)
    if (form->code[i]) form->code[i]->mark++;
  for (size_t i = 0; i < layout->count; i++) {
    const Reading *reading = reading_of(readings, scratch, layout, i);
    if (reading->count != 1 || !form->code[i] || form->code[i]->hazards & HAZARD_EFFECT ||
        (int)i == layout->formation->decoratee_slot + 1 || !runs_once(reading->only, form))
      continue;
    reading->only->op = OP_CALL;
    reading->only->detail = (Detail){.callee = form->code[i]};
  }
  for (size_t i = 0; i < layout->count; i++)
    if (form->code[i]) form->code[i]->mark = 0;
}

void pass_once(Code *code) {
  Arena scratch = {0};
  Table readings = {0};
  FOR_EACH(function, code->functions) {
    function->mark = 0;
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) count_readers(&readings, &scratch, instr);
    }
  }
  FOR_EACH(layout, code->layouts) {
    const Form *form = private_form(layout);
    if (form) drop_slots(&readings, &scratch, form);
  }
  arena_free(&scratch);
  calls_analyze(code);
  pass_dead(code);
}
