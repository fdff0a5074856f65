#include "check/cycles.h"

#include "check/chains.h"
#include "check/values.h"

enum { LONGEST_CYCLE = 16 };

/* The formation that a decoratee is a copy of, where the text shows it and nothing has to run. */
static const Formation *decorated_by(Ir *ir, const Formation *formation) {
  const Attribute *decoratee = formation->decoratee;
  if (!decoratee || !decoratee->value) return NULL;
  const Expr *expr = trace_back(decoratee->value, NULL);
  if (expr->kind == EXPR_APPLY) expr = trace_back(expr->subject, NULL);
  if (expr->kind == EXPR_GLOBAL) return ir_target(ir, expr)->formation;
  return expr->attribute ? expr->attribute->formation : NULL;
}

static bool decorates_itself(Ir *ir, const Formation *formation) {
  const Formation *next = formation;
  for (size_t i = 0; next && i < LONGEST_CYCLE; i++) {
    next = decorated_by(ir, next);
    if (next == formation) return true;
  }
  return false;
}

static void report_cycle(Graph *graph, const Node *subject, Findings *findings) {
  Arena scratch = {0};
  Links links = chain_walk(graph, &scratch, subject, NULL);
  for (size_t i = 0; i < links.count; i++) {
    const Object *object = links.items[i].object;
    const Formation *formation = object_is_copy(object) ? object->is.formation : NULL;
    if (!formation || formation->unit->is_standard || !decorates_itself(graph->ir, formation))
      continue;
    const char *text = arena_printf(
        graph->arena, "`%s` decorates itself with no condition on the way, so using it never ends",
        formation->label);
    VECTOR_PUSH(
        graph->arena, *findings,
        (Finding){.message = {formation->decoratee->value->position, text}, .is_advice = true});
    break;
  }
  arena_free(&scratch);
}

/* Such a formation is of use while only attributes are taken that it has itself. */
void judge_cycles(Graph *graph, Findings *findings) {
  for (size_t i = 0, count = graph->uses.count; i < count; i++) {
    Use use = graph->uses.items[i];
    if ((use.kind == USE_DATA || use.kind == USE_DISPATCH) && use.subject->count &&
        !use.found->count)
      report_cycle(graph, use.subject, findings);
  }
}
