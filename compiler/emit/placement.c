/* Which file has which function. A name counts only within its home and its formation, so a change
 * to one file leaves the C of the others as it was. */
#include <stdlib.h>

#include "emit/optimized.h"
#include "ir/symbol.h"

typedef struct Placement {
  Code *code;
  Map modules, counts;
} Placement;

static const Module *home_among(const Placement *placement, const Module *module) {
  return module && map_get(&placement->modules, module->unit->name) ? module : NULL;
}

/* What the library does for a module is named after both. */
static const char *symbol_at(Placement *placement, const Module *home, const char *stem,
                             char letter) {
  Arena *arena = placement->code->arena;
  const char *own =
      home ? home->definition.symbol : symbol_for(arena, placement->code->ir->space, "-");
  if (strncmp(stem, own, strlen(own)) != 0)
    stem = arena_printf(arena, "%s_In_%s", own, symbol_tail(stem));
  const char *key = arena_printf(arena, "%s_%c", stem, letter);
  size_t *count = map_get(&placement->counts, key);
  if (!count) map_put(&placement->counts, key, count = ARENA_NEW(arena, size_t));
  return arena_printf(arena, "%s%zu", key, ++*count);
}

static void share_function(Function **function, void *home) {
  (*function)->is_shared |= (*function)->home != home;
}

static void share_form(Form *form, const Module *home) { form->is_shared |= form->home != home; }

static void share_named(const Instr *instr, const Module *home) {
  Detail detail = instr->detail;
  if (instr_has_callee(instr)) share_function(&detail.callee, (void *)home);
  if (instr->op == OP_DELAY) detail.callee->is_delayed = true;
  if (instr->op == OP_MARKER && detail.form) detail.form->has_marker = true;
  if (detail.form) share_form(detail.form, home);
  bool names_layout = OPS[instr->op].detail == DETAIL_KINDS || instr->op == OP_SLOT;
  for (size_t i = 0; names_layout && detail.layout && i < detail.layout->forms.count; i++) {
    Form *form = detail.layout->forms.items[i];
    share_form(form, home);
    if (instr->op == OP_SLOT && form->is_live && form->code[detail.word])
      share_function(&form->code[detail.word], (void *)home);
  }
  for (size_t i = 0; instr->op == OP_SEEK && i < detail.search->holders.count; i++)
    FOR_EACH(form, detail.search->holders.items[i]->forms) share_form(form, home);
  FOR_EACH(arg, instr->args) {
    if (!arg->block) share_named(arg, home);
  }
}

static void find_shared(Code *code) {
  FOR_EACH(function, code->functions) {
    function->is_shared |= function->is_root;
    FOR_EACH(block, function->blocks) {
      FOR_EACH_INSTR(instr, block) {
        share_named(instr, function->home);
        function->takes_blame |= !instr->blame && instr_hazards(instr) & HAZARDS_WALK;
      }
    }
  }
  FOR_EACH(form, code->forms) {
    if (!form->is_live) continue;
    form_visit(form, share_function, (void *)form->home);
    FOR_EACH(other, form->layout->forms) share_form(other, form->home);
    for (size_t i = 0; form->children && i < form->layout->formation->attributes.count; i++)
      if (form->children[i]) share_form(form->children[i], form->home);
  }
}

static int compare_functions(const void *left, const void *right) {
  const Function *a = *(Function *const *)left;
  const Function *b = *(Function *const *)right;
  uintptr_t homes[] = {(uintptr_t)a->home, (uintptr_t)b->home};
  if (homes[0] != homes[1]) return homes[0] < homes[1] ? -1 : 1;
  if (a->position.line != b->position.line) return a->position.line - b->position.line;
  int order = strcmp(a->title, b->title);
  return order ? order : a->id < b->id ? -1 : 1;
}

void place_code(Code *code, Modules modules) {
  Placement placement = {code, {.arena = code->arena}, {.arena = code->arena}};
  FOR_EACH(module, modules) map_put(&placement.modules, module->unit->name, (void *)module);
  calls_analyze(code);
  FOR_EACH(function, code->functions) function->home = home_among(&placement, function->home);
  if (code->functions.count)
    qsort((void *)code->functions.items, code->functions.count, sizeof(Function *),
          compare_functions);
  FOR_EACH(function, code->functions)
    function->symbol = symbol_at(&placement, function->home, function->stem, 'S');
  FOR_EACH(form, code->forms) {
    form->has_marker = false;
    form->home = home_among(&placement, form->home);
    if (form->is_live)
      form->symbol = symbol_at(&placement, form->home, form->layout->formation->symbol, 'F');
  }
  FOR_EACH(layout, code->layouts) {
    for (size_t i = 1; i < layout->count; i++)
      if (!layout->fields[i].is_dead) layout->fields[i].position = layout->size++;
  }
  find_shared(code);
}

/* The first function with this home, or the end. */
static size_t first_at(const Code *code, const Module *home) {
  size_t low = 0;
  for (size_t high = code->functions.count; low < high;) {
    size_t middle = low + (high - low) / 2;
    if ((uintptr_t)code->functions.items[middle]->home < (uintptr_t)home)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

void write_optimized(Output *output, Code *code, const Module *home) {
  for (size_t i = first_at(code, home);
       i < code->functions.count && code->functions.items[i]->home == home; i++)
    write_function(output, code->functions.items[i]);
  FOR_EACH(form, code->forms) {
    if (form->is_live && form->home == home && !form->layout->is_general)
      write_optimized_form(output, form);
  }
}
