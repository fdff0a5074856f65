/* Terminated computations. One absorbs whatever is done to it, so a branch that gives one can often
 * run to its end by itself, and then it does not spoil what is known of the other branch's value.
 */
#include "optimize/pass.h"

bool is_bottom(Pass *pass, Value value) {
  return is_virtual(value) && value.object->formation &&
         value.object->formation == ir_bottom(pass->ir);
}

Value bottom_in_heap(Pass *pass, Term *term) {
  return virtual_value(object_from_heap(pass, ir_bottom(pass->ir), term));
}

/* The argument becomes its cause, unless it has one. */
static Value apply_bottom(Pass *pass, Value bottom, const Step *application) {
  const Expr *expr = application->expr;
  CellStatus cause = bottom.object->cells->state.status;
  if (expr->count == 1 && expr_is_positional(expr) && cause != CELL_EMPTY &&
      !bottom.object->is_foreign)
    return bottom;
  bool was_cold = pass->is_cold;
  pass->is_cold = true;
  Value result = apply(pass, bottom, application);
  pass->is_cold = was_cold;
  return is_unknown(result) ? bottom_in_heap(pass, result.term) : result;
}

Value resume_bottom(Pass *pass, Value bottom, const Step *steps) {
  if (steps->kind == STEP_TAKE) return resume(pass, bottom, steps->next);
  if (steps->kind == STEP_APPLY)
    return resume(pass, apply_bottom(pass, bottom, steps), steps->next);
  if (steps->kind != GOAL_BYTES) return deliver(pass, bottom, steps);
  as_operand(pass, bottom, TYPE_DATA, pass->blame);
  return emit_unreachable(pass);
}

Value finish_if_bottom(Pass *pass, Split split, Value value) {
  const Step *last = split.rest;
  while (last && !is_goal(last)) last = last->next;
  if (!last || last == split.rest || !is_bottom(pass, value) ||
      (last->kind != GOAL_BYTES && !last->is_tail))
    return value;
  return resume(pass, value, split.rest);
}
