/* Calls and closures: the evaluation that is not inlined. */
#include "optimize/pass.h"

/* With modest effort, only expressions with fewer dispatches and arguments than this are inlined.
 */
enum { SMALL_EXPRESSION = 8 };

static size_t size_of(const Expr *expr, size_t most) {
  size_t size = expr->kind == EXPR_APPLY;
  if (expr->subject) size += size_of(expr->subject, most);
  for (size_t i = 0; expr->arguments && i < expr->count && size < most; i++)
    size += 1 + size_of(expr->arguments[i].value, most - size);
  return size;
}

bool is_called(Pass *pass, const Object *object, const Expr *expr) {
  if (expr_is_immediate(expr) || expr->attribute)
    return !expr_is_immediate(expr) && expr->attribute->value &&
           facts_of(pass->optimizer, object->formation)->is_recursive;
  if (facts_of(pass->optimizer, object->formation)->is_recursive) return true;
  return pass->variant->effort != EFFORT_FULL &&
         size_of(expr, SMALL_EXPRESSION) >= SMALL_EXPRESSION;
}

/* Accumulators */

/* The voids of its own scope that an expression depends on. */
static uint64_t voids_read(Pass *pass, const Expr *expr, uint64_t *seen) {
  const Needs *needs = needs_of_expr(&pass->optimizer->needs, expr);
  uint64_t voids = 0;
  for (size_t i = 0; i < needs->count; i++) {
    const Attribute *attribute = needs->items[i].attribute;
    if (needs->items[i].owner != expr->scope || !attribute || attribute->slot < 0) continue;
    uint64_t bit = UINT64_C(1) << attribute->slot % 64;
    if (!attribute->value) voids |= bit;
    if (!attribute->value || (*seen & bit)) continue;
    *seen |= bit;
    voids |= voids_read(pass, attribute->value, seen);
  }
  return voids;
}

/* Whether an argument of a tail call is computed from what it was on an earlier turn. */
static bool accumulates(Pass *pass, const Object *callee, size_t slot) {
  const Expr *argument = callee->cells[slot].expr;
  if (!argument) return false;
  if (argument->scope != callee->formation)
    return argument->scope && facts_of(pass->optimizer, argument->scope)->is_recursive &&
           voids_read(pass, argument, &(uint64_t){0});
  uint64_t sources = voids_read(pass, argument, &(uint64_t){0});
  for (size_t turn = 0; turn < callee->formation->voids; turn++)
    for (size_t i = 0; i < callee->formation->voids; i++)
      if (sources >> i % 64 & 1 && callee->cells[i].expr)
        sources |= voids_read(pass, callee->cells[i].expr, &(uint64_t){0});
  return sources >> slot % 64 & 1;
}

/* Prepares the voids that the callee needs. Returns those that are right only if it is strict. */
static uint64_t prepare_arguments(Pass *pass, Object *callee, const Expr *expr, bool is_tail) {
  Reach reach = reach_begin(pass, false);
  reach_needs(&reach, callee, needs_of_expr(&pass->optimizer->needs, expr));
  uint64_t needed = 0;
  uint64_t hasty = 0;
  size_t voids = callee->formation->voids < 64 ? callee->formation->voids : 64;
  for (size_t i = 0; i < voids; i++)
    needed |= (uint64_t)(callee->cells[i].visit == reach.visit) << i;
  for (size_t i = 0; i < voids && !pass->is_cold; i++) {
    Cell *cell = &callee->cells[i];
    if (!(needed >> i & 1) || cell->state.status != CELL_SUSPENDED) continue;
    bool may_be_strict =
        !map_get_bytes(&pass->variant->lazy_arguments, &cell->key, sizeof cell->key);
    if (evaluate_early(pass, cell)) continue;
    if (may_be_strict && evaluate_strictly(pass, cell))
      hasty |= UINT64_C(1) << i;
    else
      delay(pass, cell,
            is_tail && accumulates(pass, callee, i) ? URGENCY_ACCUMULATES : URGENCY_NONE);
  }
  return hasty;
}

static void check_strictness(Pass *pass, const Object *object, uint64_t hasty,
                             const Pattern *pattern, const Function *callee) {
  for (size_t i = 0; i < pattern->sources.count; i++) {
    const Cell *cell = pattern->sources.items[i];
    if (cell && cell->owner == object && cell != &object->parent &&
        callee->variant->strict >> i & 1)
      hasty &= ~(UINT64_C(1) << (cell - object->cells) % 64);
  }
  for (size_t i = 0; i < 64; i++) {
    if (!(hasty >> i & 1)) continue;
    map_put_bytes(&pass->variant->lazy_arguments, &object->cells[i].key, sizeof(CellKey),
                  pass->variant);
    pass->is_stale = true;
  }
}

/* Results */

/* Widens the function's result to cover one more. */
static Shape widen(Pass *pass, Shape shape) {
  Variant *variant = pass->variant;
  Shape joined = shape_join(variant->result, shape, false);
  if (pass->function->linkage != LINKAGE_CALLED) return variant->result;
  if (!shape_equal(joined, variant->result)) pass->is_stale = true;
  return variant->result = joined;
}

Value emit_return(Pass *pass, Value value) {
  if (is_halted(pass)) return never;
  Term *term = as_shape(pass, value, widen(pass, shape_of(value)));
  emit(pass, (Statement){.kind = STATEMENT_RETURN, .value = term});
  return never;
}

/* The steps that a callee takes: no cell of the caller's is updated there. */
static const Step *steps_for_callee(Pass *pass, const Step *steps) {
  Step step = *past_updates(steps);
  step = (Step){.kind = step.kind == GOAL_BYTES ? GOAL_DATA : step.kind,
                .next = is_goal(&step) ? NULL : steps_for_callee(pass, step.next),
                .expr = step.expr,
                .name = step.name,
                .is_tail = is_goal(&step)};
  return step_new(pass, step);
}

static Value emit_call(Pass *pass, Function *callee, Terms arguments, bool is_tail) {
  Variant *variant = callee->variant;
  functions_add(pass->optimizer->arena, &variant->callers, pass->function);
  Shape shape = variant->result;
  Value result = {shape, term_variable(pass, shape.type, "called"), NULL};
  Statement statement = {
      .kind = is_tail ? STATEMENT_TAIL : STATEMENT_CALL,
      .hazard = callee->hazard > HAZARD_DIVERGES ? callee->hazard : HAZARD_DIVERGES,
      .target = result.term,
      .callee = callee,
      .arguments = arguments};
  if (is_tail && !is_never(result)) statement.value = as_shape(pass, result, widen(pass, shape));
  emit(pass, statement);
  return is_tail ? never : is_never(result) ? emit_unreachable(pass) : result;
}

static Function *callee_for(Pass *pass, const Expr *expr, const Pattern *pattern,
                            const Step *steps) {
  Function *callee = function_for(pass->optimizer, LINKAGE_CALLED, expr, pattern->pieces,
                                  steps_for_callee(pass, steps), pass->function->home);
  function_begin(pass->optimizer, callee);
  return callee;
}

Value call(Pass *pass, Cell *cell, const Step *steps) {
  if (pass->attempt && !pass->attempt->may_call) pass->attempt->is_abandoned = true;
  if (is_halted(pass)) return never;
  Split split = split_for_call(pass, steps);
  uint64_t hasty = prepare_arguments(pass, cell->owner, cell->expr, split.rest->is_tail);
  Pattern pattern = pattern_describe(pass, cell->scope, cell->expr);
  if (is_halted(pass)) return never;
  Function *callee = callee_for(pass, cell->expr, &pattern, split.inner);
  check_strictness(pass, cell->owner, hasty, &pattern, callee);
  if (callee->variant->is_held_up) pass->variant->is_held_up = true;
  return split_resume(pass, split, emit_call(pass, callee, pattern.arguments, split.rest->is_tail));
}

static Function *closure_for(Pass *pass, const Expr *expr, const Pattern *pattern, StepKind kind) {
  return function_for(pass->optimizer, LINKAGE_CLOSURE, expr, pattern->pieces,
                      &(Step){.kind = kind, .is_tail = true}, pass->function->home);
}

Term *make_closure(Pass *pass, Cell *cell) {
  Pattern pattern = pattern_describe(pass, cell->scope, cell->expr);
  if (is_halted(pass)) return term_of(pass, C_VALUE, "EO_EMPTY");
  Function *function = closure_for(pass, cell->expr, &pattern, GOAL_REDUCE);
  if (pass->optimizer->may_catch)
    function->cautious = closure_for(pass, cell->expr, &pattern, GOAL_RESOLVE);
  Terms slots = {0};
  for (size_t i = 0; i < pattern.arguments.count; i++)
    VECTOR_PUSH(pass->arena, slots,
                as_boxed(pass, native_value(NATIVE_NONE, pattern.arguments.items[i])));
  Term *code = term_new(pass, (Term){.kind = TERM_CLOSURE, .type = C_VOID, .function = function});
  return emit_let(pass, HAZARD_NONE, "thunk",
                  term_of(pass, C_VALUE, "eo_enclose(eo, $, $)", code, term_array(pass, slots)));
}

/* Versions */

static bool is_void(const Expr *expr, const Attribute *attribute) {
  return expr->attribute == attribute;
}

static bool is_used_as_number(Pass *pass, const Expr *expr, const Attribute *attribute) {
  if (expr->kind == EXPR_DISPATCH && is_void(expr->subject, attribute) &&
      may_be_held_by_number(pass, expr))
    return true;
  if (expr->kind == EXPR_APPLY && expr->count == 1 &&
      is_void(expr->arguments[0].value, attribute) && expr->subject->kind == EXPR_DISPATCH &&
      may_be_held_by_number(pass, expr->subject))
    return true;
  for (size_t i = 0; expr->arguments && i < expr->count; i++)
    if (is_used_as_number(pass, expr->arguments[i].value, attribute)) return true;
  return expr->subject && is_used_as_number(pass, expr->subject, attribute);
}

static bool is_numeric(Pass *pass, const Formation *formation, const Attribute *attribute) {
  for (size_t i = formation->voids; i < formation->attributes.count; i++) {
    const Attribute *other = &formation->attributes.items[i];
    if (other->value && is_used_as_number(pass, other->value, attribute)) return true;
  }
  return false;
}

/* The parameter that a void is, if it is not known to be a number but is used as one. */
static Term *doubtful_number(Pass *pass, const Object *object, size_t slot) {
  const CellState *state = &object->cells[slot].state;
  Term *term = state->status == CELL_LAZY                                   ? state->lazy
               : state->status == CELL_RESOLVED && is_unknown(state->value) ? state->value.term
                                                                            : NULL;
  const Formation *formation = object->formation;
  return term && is_numeric(pass, formation, &formation->attributes.items[slot]) ? term : NULL;
}

Value evaluate_versioned(Pass *pass, Value scope) {
  const Function *function = pass->function;
  const Step *steps = pass->variant->steps;
  Object *object = is_virtual(scope) && function->linkage == LINKAGE_CALLED ? scope.object : NULL;
  size_t voids = object && !object->twin.state.lazy ? object->formation->voids : 0;
  Term **numbers = (Term **)ARENA_ARRAY(pass->scratch, Term *, voids);
  Term *condition = NULL;
  for (size_t i = 0; i < voids; i++) {
    Term *lazy = doubtful_number(pass, object, i);
    if (!lazy) continue;
    numbers[i] = emit_let(pass, HAZARD_NONE, "known", term_of(pass, C_VALUE, "eo_peek($)", lazy));
    Term *test = term_of(pass, C_BOOL, "eo_is_number($)", numbers[i]);
    condition = condition ? term_of(pass, C_BOOL, "($ && $)", condition, test) : test;
  }
  if (!condition) return unfold(pass, function->expr, scope, steps);
  Arm then = {0};
  Arm otherwise = {0};
  arm_begin(pass, &then);
  for (size_t i = 0; i < voids; i++)
    if (numbers[i])
      cell_resolve(pass, &object->cells[i],
                   native_value(NATIVE_NUMBER, term_of(pass, C_DOUBLE, "eo_unbox($)", numbers[i])));
  Pattern pattern = pattern_describe(pass, scope, function->expr);
  arm_end(pass, &then,
          is_halted(pass) ? never
                          : emit_call(pass, callee_for(pass, function->expr, &pattern, steps),
                                      pattern.arguments, true));
  arm_begin_other(pass, &otherwise, &then);
  arm_end(pass, &otherwise, unfold(pass, function->expr, scope, steps));
  return arms_if(pass, condition, &then, &otherwise, false);
}
