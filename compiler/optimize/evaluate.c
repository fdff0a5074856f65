/* The evaluator. It follows the runtime's actors step by step, on what it knows, and emits code
 * for what it does not. Expressions are evaluated with their continuation in hand, so that a
 * branch or a call can take with it what happens to its result. */
#include "optimize/pass.h"

const Step *step_new(Pass *pass, Step step) {
  return arena_copy(pass->scratch, &step, sizeof step);
}

const Step *goal(StepKind kind) {
  static const Step goals[] = {[GOAL_RESOLVE] = {.kind = GOAL_RESOLVE},
                               [GOAL_REDUCE] = {.kind = GOAL_REDUCE},
                               [GOAL_TUPLE] = {.kind = GOAL_TUPLE},
                               [GOAL_DATA] = {.kind = GOAL_DATA},
                               [GOAL_BYTES] = {.kind = GOAL_BYTES}};
  return &goals[kind];
}

bool spend_fuel(Pass *pass) {
  if (pass->fuel) pass->fuel--;
  return !is_halted(pass);
}

Object *lexical_object(const Expr *expr, Value scope) {
  if (expr->kind == EXPR_THIS) return is_virtual(scope) ? scope.object : NULL;
  const Object *child = lexical_object(expr->subject, scope);
  const CellState *parent = child ? &child->parent.state : NULL;
  return parent && parent->status == CELL_RESOLVED && is_virtual(parent->value)
             ? parent->value.object
             : NULL;
}

static Value literal(Pass *pass, const Expr *expr) {
  if (expr->kind == EXPR_NUMBER)
    return native_value(NATIVE_NUMBER, term_constant(pass, C_DOUBLE, expr->number));
  if (expr->kind == EXPR_BOOLEAN)
    return native_value(NATIVE_TRUE, term_constant(pass, C_BOOL, expr->number));
  Native native = expr->kind == EXPR_STRING ? NATIVE_STRING : NATIVE_BYTES;
  if (native == NATIVE_BYTES && expr->count == 1 && expr->bytes[0] <= 1)
    return raw_value(native, term_constant(pass, C_BOOL, expr->bytes[0]));
  return native_value(native, term_new(pass, (Term){.kind = TERM_LITERAL, .expr = expr}));
}

static Value global(Pass *pass, const Expr *expr, Value scope, const Step *steps) {
  const Attribute *target = ir_target(pass->ir, expr);
  Value package = unknown_value(term_of(pass, C_VALUE, "EO_PACKAGE"));
  if (target->formation) return make_copy(pass, target->formation, &package, expr, scope, steps);
  return resume(pass, evaluate_generally(pass, expr, package), steps);
}

static Value dataize(Pass *pass, const Expr *expr, Value scope) {
  Value value = unfold(pass, expr->subject, scope, goal(GOAL_BYTES));
  if (is_never(value)) return never;
  Term *data =
      is_data(value) ? value.term : as_operand(pass, value, TYPE_DATA, blame_for(expr, scope));
  return expr->kind == EXPR_CONST ? raw_value(NATIVE_BYTES, data) : native_value(NATIVE_NONE, data);
}

static Value nth(Pass *pass, const Expr *expr, Value scope) {
  Value subject = unfold(pass, expr->subject, scope, goal(GOAL_RESOLVE));
  if (is_never(subject)) return never;
  Term *boxed = as_boxed(pass, subject);
  return unknown_value(
      emit_let(pass, HAZARD_UNKNOWN, "nth",
               term_of(pass, C_VALUE, "eo_take_at(eo, $, $, $)", boxed,
                       term_index(pass, expr->index), term_site(pass, expr, NULL))));
}

Value evaluate_generally(Pass *pass, const Expr *expr, Value scope) {
  Term *general = term_new(pass, (Term){.kind = TERM_GENERAL, .expr = expr});
  VECTOR_PUSH(pass->arena, general->operands, share_scope(pass, scope, expr));
  Value value = unknown_value(emit_let(pass, HAZARD_UNKNOWN, "general", general));
  value.shape.is_orphan = expr_may_be_orphan(expr);
  return value;
}

Value unfold(Pass *pass, const Expr *expr, Value scope, const Step *steps) {
  if (!spend_fuel(pass)) return never;
  if (!expr->module->unit->in_library) pass->blame = expr;
  switch (expr->kind) {
  case EXPR_THIS: return resume(pass, scope, steps);
  case EXPR_PARENT:
    return resume(
        pass, parent_of(pass, unfold(pass, expr->subject, scope, goal(GOAL_RESOLVE)), expr), steps);
  case EXPR_DISPATCH:
  case EXPR_APPLY: {
    StepKind kind = expr->kind == EXPR_APPLY ? STEP_APPLY : STEP_TAKE;
    return unfold(
        pass, expr->subject, scope,
        step_new(
            pass,
            (Step){.kind = kind, .next = steps, .expr = expr, .name = expr->name, .scope = scope}));
  }
  case EXPR_NTH: return resume(pass, nth(pass, expr, scope), steps);
  case EXPR_FORMATION: return make_copy(pass, expr->formation, NULL, expr, scope, steps);
  case EXPR_GLOBAL: return global(pass, expr, scope, steps);
  case EXPR_TUPLE: return resume(pass, make_tuple(pass, expr, scope), steps);
  case EXPR_DATA:
  case EXPR_CONST: return resume(pass, dataize(pass, expr, scope), steps);
  case EXPR_NUMBER:
  case EXPR_BOOLEAN:
  case EXPR_STRING:
  case EXPR_BYTES: return resume(pass, literal(pass, expr), steps);
  default: return resume(pass, evaluate_generally(pass, expr, scope), steps);
  }
}

Value deliver(Pass *pass, Value value, const Step *steps) {
  if (steps->kind == STEP_TAKE) return dispatch_generally(pass, as_boxed(pass, value), steps);
  return steps->is_tail ? emit_return(pass, value) : value;
}

static bool has(const Pass *pass, const Formation *formation, const Name *name) {
  bool is_once = formation->atom && formation->atom->once;
  return formation_find(formation, name) || (is_once && name == pass->ir->decoratee);
}

/* These are the names through which the runtime reads a tuple that is not a native one. */
static bool may_be_tuple(Pass *pass, const Formation *formation) {
  return has(pass, formation, ir_name(pass->ir, "tail")) ||
         has(pass, formation, ir_name(pass->ir, "at")) ||
         has(pass, formation, ir_name(pass->ir, "length"));
}

/* A decoratee that is a formation, or an orphan, is a new copy at each use. */
bool is_passable(const Object *object) {
  const Formation *formation = object->formation;
  if (!formation || formation->native || formation->decoratee_slot < 0 || object->twin.state.lazy)
    return false;
  return !cell_may_be_orphan(&object->cells[formation->decoratee_slot]);
}

static bool is_reducible(Pass *pass, const Object *object) {
  if (!is_passable(object)) return false;
  if (object->is_observed && !pass->attempt && !pass->is_cold) pass->variant->is_held_up = true;
  return !object->is_observed;
}

/* Its void is needed only when one of its atoms runs, so only an attempt may look at it now. */
static Value as_native_value(Pass *pass, Object *object) {
  Native native = object->formation->native;
  Value data = cell_read(pass, object->cells, goal(GOAL_REDUCE), false);
  if (is_unknown(data)) {
    emit_guard(pass, term_of(pass, C_BOOL, "eo_is_wrappable($, $)", data.term,
                             term_index(pass, native == NATIVE_NUMBER)));
    data = raw_value(NATIVE_BYTES, data.term);
  } else if (!is_native(data, native) && !is_native(data, NATIVE_BYTES)) {
    return is_never(data) ? never : virtual_value(object);
  } else if (native == NATIVE_NUMBER && data.term->type != C_DOUBLE) {
    emit_guard(pass, term_of(pass, C_BOOL, "eo_is_wrappable($, 1)",
                             as_operand(pass, data, TYPE_DATA, NULL)));
  }
  if (native == NATIVE_STRING) return raw_value(native, data.term);
  if (data.term->type == C_DOUBLE) return native_value(native, data.term);
  return native_value(native, term_of(pass, C_DOUBLE, "eo_number_of(eo, $)",
                                      as_operand(pass, data, TYPE_DATA, NULL)));
}

static bool stops_at(Pass *pass, Object *object, const Step *step) {
  const Formation *formation = object->formation;
  switch (step->kind) {
  case GOAL_RESOLVE: return true;
  case GOAL_REDUCE: return !is_reducible(pass, object);
  case GOAL_TUPLE: return may_be_tuple(pass, formation);
  case GOAL_HOLDER:
  case STEP_TAKE: return has(pass, formation, step->name);
  default: return false;
  }
}

/* Where the heap has the rest of the chain, the runtime walks it. */
static Value follow_decoratee(Pass *pass, Object *object, const Step *steps) {
  const Formation *formation = object->formation;
  Value self = virtual_value(object);
  if (formation->decoratee_slot < 0 && !formation->decoratee) return deliver(pass, self, steps);
  if (formation->decoratee_slot < 0)
    return make_copy(pass, formation->decoratee->formation, &self, NULL, self, steps);
  Cell *cell = &object->cells[formation->decoratee_slot];
  if (cell->state.status == CELL_REMOTE) {
    expect_copies(pass, formation);
    Value twin = unknown_value(object->twin.state.lazy);
    return steps->kind == STEP_TAKE ? dispatch_unknown(pass, twin, steps)
                                    : deliver(pass, twin, steps);
  }
  return formation->atom ? unfold_atom(pass, object, steps) : cell_take(pass, cell, steps, true);
}

static Value resume_virtual(Pass *pass, Object *object, const Step *steps) {
  Value self = virtual_value(object);
  if (!object->formation)
    return steps->kind == STEP_TAKE ? dispatch_native(pass, self, steps)
                                    : deliver(pass, self, steps);
  if (steps->kind == GOAL_REDUCE && pass->attempt && stands_for_native(object))
    return deliver(pass, as_native_value(pass, object), steps);
  if (!stops_at(pass, object, steps)) return follow_decoratee(pass, object, steps);
  const Attribute *attribute =
      steps->kind == STEP_TAKE ? formation_find(object->formation, steps->name) : NULL;
  return attribute ? take_attribute(pass, self, attribute, steps) : deliver(pass, self, steps);
}

static bool is_in_heap(Value value) {
  return is_unknown(value) || (is_virtual(value) && value.object->is_foreign);
}

Value resume(Pass *pass, Value value, const Step *steps) {
  if (is_never(value) || !spend_fuel(pass)) return never;
  if (steps->kind == STEP_UPDATE) {
    cell_resolve(pass, steps->cell, value);
    if (steps->taint > pass->taint) pass->taint = steps->taint;
    return resume(pass, value, steps->next);
  }
  if (is_bottom(pass, value) &&
      !(steps->kind == STEP_TAKE && formation_find(value.object->formation, steps->name)))
    return resume_bottom(pass, value, steps);
  if (steps->kind == STEP_APPLY && is_in_heap(value)) return apply_unknown(pass, value, steps);
  if (steps->kind == STEP_APPLY) return resume(pass, apply(pass, value, steps), steps->next);
  if (is_virtual(value)) return resume_virtual(pass, value.object, steps);
  if (steps->kind != STEP_TAKE) return deliver(pass, value, steps);
  if (is_unknown(value) || is_native(value, NATIVE_NONE))
    return dispatch_unknown(pass, value, steps);
  return dispatch_native(pass, value, steps);
}
