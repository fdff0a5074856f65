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

static Function *callee_for(Pass *pass, const Expr *expr, const Pattern *pattern,
                            const Step *steps);

/* Arguments */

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

static uint64_t needed_voids(Pass *pass, Object *callee, const Expr *expr) {
  Reach reach = reach_begin(pass, false);
  reach_needs(&reach, callee, needs_of_expr(&pass->optimizer->needs, expr));
  uint64_t needed = 0;
  for (size_t i = 0; i < callee->formation->voids && i < 64; i++)
    needed |= (uint64_t)(callee->cells[i].visit == reach.visit) << i;
  return needed;
}

void note_forcing(Pass *pass, const Cell *cell) {
  if (pass->attempt || pass->has_acted || pass->depth != pass->is_brief || !cell) return;
  for (size_t i = 0; i < pass->function->parameters.count; i++)
    if (pass->function->parameters.items[i] == cell->state.lazy)
      pass->variant->first_forced = i + 1;
}

static Cell *first_forced(const Function *callee, const Pattern *pattern) {
  size_t number = callee->variant->first_forced;
  return number ? pattern->sources.items[number - 1] : NULL;
}

/* The suspended void that the callee resolves before it does anything else that could be noticed.
 * To learn that, it is specialized as if all of them were lazy. */
static Cell *find_first_forced(Pass *pass, Cell *cell, uint64_t needed, const Step *steps) {
  Object *object = cell->owner;
  uint64_t suspended = 0;
  Hazard hazard = pass->hazard;
  Arm probe = {0};
  arm_begin(pass, &probe);
  for (size_t i = 0; i < 64; i++) {
    Cell *argument = needed >> i & 1 ? &object->cells[i] : NULL;
    if (!argument || argument->state.status != CELL_SUSPENDED || cell_may_be_orphan(argument))
      continue;
    suspended |= cell_bit(argument);
    cell_set(pass, argument,
             (CellState){.status = CELL_LAZY, .lazy = term_of(pass, C_VALUE, "EO_EMPTY")});
  }
  Pattern pattern = suspended ? pattern_describe(pass, cell->scope, cell->expr) : (Pattern){0};
  Cell *first = pattern.pieces.count
                    ? first_forced(callee_for(pass, cell->expr, &pattern, steps), &pattern)
                    : NULL;
  arm_drop(pass, &probe);
  pass->hazard = hazard;
  return first && first->owner == object && (suspended & cell_bit(first)) ? first : NULL;
}

/* Such a void is resolved right here, where its value may turn out to need no box. Returns
 * whether evaluation goes on. */
static bool force_first(Pass *pass, Cell *cell, uint64_t needed, const Step *steps) {
  for (size_t i = 0; i < 64; i++)
    if (needed >> i & 1 && cell->owner->cells[i].state.status == CELL_SUSPENDED)
      evaluate_freely(pass, &cell->owner->cells[i]);
  while (!pass->attempt && !is_halted(pass)) {
    Cell *first = find_first_forced(pass, cell, needed, steps);
    if (!first) break;
    Value value = cell_read(pass, first, goal(GOAL_REDUCE), true);
    if (is_never(value)) return false;
    cell_resolve(pass, first, value);
  }
  return true;
}

/* Returns the voids that have been evaluated in a way that is right only if the callee is strict.
 */
static uint64_t prepare_arguments(Pass *pass, Object *callee, uint64_t needed, bool is_tail) {
  uint64_t hasty = 0;
  for (size_t i = 0; i < 64; i++) {
    Cell *cell = needed >> i & 1 ? &callee->cells[i] : NULL;
    if (!cell || cell->state.status != CELL_SUSPENDED) continue;
    bool may_be_strict =
        !map_get_bytes(&pass->variant->lazy_arguments, &cell->key, sizeof cell->key);
    pass->urgency = is_tail && accumulates(pass, callee, i) ? URGENCY_ACCUMULATES : URGENCY_NONE;
    if (evaluate_early(pass, cell)) continue;
    if (may_be_strict && evaluate_strictly(pass, cell))
      hasty |= cell_bit(cell);
    else
      delay(pass, cell, pass->urgency);
  }
  pass->urgency = URGENCY_NONE;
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
  Term *term = as_shape(pass, value, widen(pass, shape_of(ready_to_join(pass, value))));
  Statement *statement = emit(pass, (Statement){.kind = STATEMENT_RETURN, .value = term});
  statement->is_early = is_virtual(value); /* of a veneer, whose data may never be asked for */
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
  Term *target = term_variable(pass, shape.type, "called");
  Statement statement = {
      .kind = is_tail ? STATEMENT_TAIL : STATEMENT_CALL,
      .hazard = callee->hazard > HAZARD_DIVERGES ? callee->hazard : HAZARD_DIVERGES,
      .target = target,
      .callee = callee,
      .arguments = arguments};
  Shape returned = is_tail ? widen(pass, shape) : shape;
  bool is_wrapped_anew =
      shape.kind == VALUE_NATIVE && shape.formation && returned.kind != VALUE_NATIVE;
  if (is_wrapped_anew) statement.kind = STATEMENT_CALL;
  if (statement.kind == STATEMENT_TAIL && shape.kind != VALUE_NEVER)
    statement.value = as_shape(pass, (Value){shape, target, NULL}, returned);
  emit(pass, statement);
  if (statement.kind == STATEMENT_TAIL) return never;
  if (shape.kind == VALUE_NEVER) return emit_unreachable(pass);
  Value result = value_of(pass, shape, target);
  return is_tail ? emit_return(pass, result) : result;
}

static Function *callee_for(Pass *pass, const Expr *expr, const Pattern *pattern,
                            const Step *steps) {
  Function *callee = function_for(pass->optimizer, LINKAGE_CALLED, expr, pattern->pieces,
                                  steps_for_callee(pass, steps), pass->function);
  function_begin(pass->optimizer, callee);
  return callee;
}

/* An accumulator may be an object with thunks inside, and then they are what would form a chain. */
static Pattern describe_call(Pass *pass, Cell *cell, bool is_tail) {
  Object *callee = cell->owner;
  for (size_t i = 0; is_tail && i < callee->formation->voids; i++)
    if (is_virtual(callee->cells[i].state.value) && accumulates(pass, callee, i))
      pass->urgency = URGENCY_ACCUMULATES;
  Pattern pattern = pattern_describe(pass, cell->scope, cell->expr);
  pass->urgency = URGENCY_NONE;
  return pattern;
}

Value call(Pass *pass, Cell *cell, const Step *steps) {
  if (pass->attempt && !pass->attempt->may_call) pass->attempt->is_abandoned = true;
  if (is_halted(pass)) return never;
  Split split = split_for_call(pass, steps);
  uint64_t needed = pass->is_cold ? 0 : needed_voids(pass, cell->owner, cell->expr);
  if (!force_first(pass, cell, needed, split.inner)) return never;
  uint64_t hasty = prepare_arguments(pass, cell->owner, needed, split.rest->is_tail);
  Pattern pattern = describe_call(pass, cell, split.rest->is_tail);
  if (is_halted(pass)) return never;
  Function *callee = callee_for(pass, cell->expr, &pattern, split.inner);
  check_strictness(pass, cell->owner, hasty, &pattern, callee);
  note_forcing(pass, first_forced(callee, &pattern));
  if (callee->variant->is_held_up) pass->variant->is_held_up = true;
  return split_resume(pass, split, emit_call(pass, callee, pattern.arguments, split.rest->is_tail));
}

static Function *closure_for(Pass *pass, const Expr *expr, const Pattern *pattern, StepKind kind) {
  return function_for(pass->optimizer, LINKAGE_CLOSURE, expr, pattern->pieces,
                      &(Step){.kind = kind, .is_tail = true}, pass->function);
}

Term *make_closure(Pass *pass, const Expr *expr, Value scope) {
  Pattern pattern = pattern_describe(pass, scope, expr);
  if (is_halted(pass)) return term_of(pass, C_VALUE, "EO_EMPTY");
  Function *function = closure_for(pass, expr, &pattern, GOAL_REDUCE);
  if (pass->optimizer->may_catch)
    function->cautious = closure_for(pass, expr, &pattern, GOAL_RESOLVE);
  Terms slots = {0};
  for (size_t i = 0; i < pattern.arguments.count; i++)
    VECTOR_PUSH(pass->arena, slots,
                as_boxed(pass, native_value(NATIVE_NONE, pattern.arguments.items[i])));
  Term *code = term_new(pass, (Term){.kind = TERM_CLOSURE, .type = C_VOID, .function = function});
  Term *thunk =
      emit_let(pass, HAZARD_NONE, "thunk",
               term_of(pass, C_VALUE, "eo_enclose(eo, $, $)", code, term_array(pass, slots)));
  thunk->is_thunk = true;
  pass->thunks++;
  return thunk;
}

/* Versions */

/* The kind of native value that a parameter is likely to prove, if it is not known to be one. */
static Native likely_native(Pass *pass, const Cell *cell) {
  if (!cell || cell->state.status != CELL_LAZY || cell->owner->twin.state.lazy) return NATIVE_NONE;
  return flow_native_in(pass->optimizer->flow, cell->owner->formation,
                        (size_t)(cell - cell->owner->cells));
}

Value evaluate_versioned(Pass *pass, Value scope, Cells parameters) {
  const Function *function = pass->function;
  const Step *steps = pass->variant->steps;
  Value *natives = ARENA_ARRAY(pass->scratch, Value, parameters.count);
  Term *condition = NULL;
  for (size_t i = 0; function->linkage == LINKAGE_CALLED && i < parameters.count; i++) {
    Native native = likely_native(pass, parameters.items[i]);
    if (!native) continue;
    Term *known = emit_let(pass, HAZARD_NONE, "known",
                           term_of(pass, C_VALUE, "eo_peek($)", parameters.items[i]->state.lazy));
    natives[i] = as_native(pass, known, native);
    Term *test = test_native(pass, known, native);
    condition = condition ? term_of(pass, C_BOOL, "($ && $)", condition, test) : test;
  }
  if (!condition) return unfold(pass, function->expr, scope, steps);
  Arm then = {0};
  Arm otherwise = {0};
  arm_begin(pass, &then);
  for (size_t i = 0; i < parameters.count; i++)
    if (!is_never(natives[i])) cell_resolve(pass, parameters.items[i], natives[i]);
  Pattern pattern = pattern_describe(pass, scope, function->expr);
  if (!is_halted(pass))
    emit_call(pass, callee_for(pass, function->expr, &pattern, steps), pattern.arguments, true);
  arm_end(pass, &then, never);
  pass->has_acted = false;
  arm_begin_other(pass, &otherwise, &then);
  pass->is_brief = true;
  arm_end(pass, &otherwise, unfold(pass, function->expr, scope, steps));

  return arms_if(pass, condition, &then, &otherwise, false);
}
