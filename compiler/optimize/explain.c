/* Only what a loop or a recursion may do is worth a note, and only if it is not rare. */
#include "optimize/explain.h"

#include <stdlib.h>

#include "optimize/passes.h"

typedef struct Remark {
  Position position;
  const char *text;
} Remark;

static const char *reason_to_suspend(const Instr *thunk) {
  Hazards hazards = thunk->detail.callee->hazards;
  if (hazards & HAZARD_EFFECT) return "have an effect";
  if (hazards & HAZARD_LOOPS) return "never end";
  return hazards & HAZARD_FAILS ? "fail" : "take long";
}

static bool is_speculated(const Instr *thunk) {
  return thunk->next->op == OP_HASTEN && thunk->next->args.items[0] == thunk;
}

static const char *remark_on(Arena *arena, const Instr *instr) {
  switch (instr->op) {
  case OP_NEW:
    return arena_printf(arena, "%s is allocated here, since %s",
                        instr->detail.form->layout->formation->label,
                        instr_makes_state(instr) ? "it remembers an attribute once that is computed"
                                                 : "it is stored, or a thunk holds it");
  case OP_DELAY:
    if (is_speculated(instr))
      return arena_printf(arena, "this accumulates and may %s, so it is tried with fuel",
                          reason_to_suspend(instr));
    return arena_printf(arena, "this is suspended: it may be unneeded, and may %s",
                        reason_to_suspend(instr));
  case OP_TAKE:
    return arena_printf(arena, "`%s` is looked up at run time, since an object from C arrives here",
                        instr->detail.expr->name ? instr->detail.expr->name->text : "α");
  case OP_APPLY:
    return "this is applied at run time: it may come from C, or have some voids filled already";
  case OP_ATTEMPT: return "a failure here is caught at run time, since it may come from afar";
  default: return NULL;
  }
}

static int compare(const void *left, const void *right) {
  const Remark *a = left;
  const Remark *b = right;
  int order = position_compare(a->position, b->position);
  return order ? order : strcmp(a->text, b->text);
}

void explain(Code *code) {
  Diagnostics *diagnostics = code->ir->diagnostics;
  VECTOR(Remark) remarks = {0};
  FOR_EACH(function, code->functions) {
    FOR_EACH(block, function->blocks) {
      if (block->is_cold || function->is_cold || (!function->is_hot && !block->depth)) continue;
      FOR_EACH_INSTR(instr, block) {
        const Expr *place = instr->blame ? instr->blame : function->site;
        const char *text = place ? remark_on(code->arena, instr) : NULL;
        if (text) VECTOR_PUSH(code->arena, remarks, (Remark){place->position, text});
      }
    }
  }
  if (!remarks.count) {
    report(diagnostics, SEVERITY_NOTE, (Position){0}, "no loop or recursion allocates or suspends");
    return;
  }
  qsort(remarks.items, remarks.count, sizeof(Remark), compare);
  for (size_t i = 0; i < remarks.count; i++)
    if (!i || compare(&remarks.items[i - 1], &remarks.items[i]) != 0)
      report(diagnostics, SEVERITY_NOTE, remarks.items[i].position, "%s", remarks.items[i].text);
}
