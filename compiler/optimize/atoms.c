/* Atoms. The optimizer knows one by its signature: it evaluates the operands in order and calls
 * the C function on them unboxed. A few that take tuples or steer evaluation are intrinsics. */
#include <math.h>

#include "optimize/pass.h"

typedef struct Run {
  Object *object;
  const Atom *atom;
  Value *values;
  Term **terms;
  bool is_reducing; /* the result will be remembered, so each operand has to be plain data */
} Run;

static Value run_from(Pass *pass, Run *run, size_t index, const Step *steps);

static Cell *result_cell(Object *atom) { return &atom->cells[atom->formation->decoratee_slot]; }

/* Intrinsics: each gets the evaluated operands, and tells whether it has gone on with `steps`. */

static Object *virtual_tuple(Value value) {
  return is_virtual(value) && !value.object->formation ? value.object : NULL;
}

static bool inline_seq(Pass *pass, Run *run, const Step *steps, Value *result) {
  Object *tuple = virtual_tuple(run->values[0]);
  if (!tuple) return false;
  for (size_t i = 0; i + 1 < tuple->count; i++) {
    Value step = cell_take(pass, &tuple->cells[i], goal(GOAL_BYTES), true);
    if (is_never(step)) return true;
    if (!is_data(step)) as_operand(pass, step, TYPE_DATA, run->object->blame);
  }
  *result = cell_take(pass, &tuple->cells[tuple->count - 1], steps, true);
  return true;
}

static Value element_at(Pass *pass, Run *run, size_t which, const Step *steps) {
  Object *tuple = virtual_tuple(run->values[which]);
  Term *index = run->terms[1 - which];
  for (size_t i = 0; tuple && index->kind == TERM_CONSTANT && i < tuple->count; i++)
    if (index->number == (double)i) return cell_take(pass, &tuple->cells[i], steps, true);
  Term *boxed = tuple ? as_boxed(pass, run->values[which]) : run->terms[which];
  if (!pass->attempt)
    return resume(
        pass,
        unknown_value(emit_let(pass, HAZARD_UNKNOWN, "element",
                               term_of(pass, C_VALUE, "eo_element_at(eo, $, $, $)", boxed, index,
                                       term_site(pass, run->object->blame, NULL)))),
        steps);
  Term *element = emit_let(pass, HAZARD_NONE, "element",
                           term_of(pass, C_VALUE, "eo_peek_element($, $)", boxed, index));
  if (may_stay_lazy(pass, steps)) {
    emit_guard(pass, term_of(pass, C_BOOL, "eo_is_lendable($)", element));
    return unknown_value(element);
  }
  emit_guard(pass, term_of(pass, C_BOOL, "eo_is_ready($)", element));
  return resume(pass, unknown_value(element), steps);
}

static bool inline_at(Pass *pass, Run *run, const Step *steps, Value *result) {
  *result = element_at(pass, run, 1, steps);
  return true;
}

/* The prefix is not made if only its head is taken. The atom's cell stays spent. */
static bool inline_through(Pass *pass, Run *run, const Step *steps, Value *result) {
  const Step *take = steps->kind == STEP_UPDATE && !steps->is_shared ? steps->next : steps;
  if (take->kind != STEP_TAKE || strcmp(take->name->text, "head") != 0) return false;
  *result = element_at(pass, run, 0, take->next);
  return true;
}

static bool inline_error(Pass *pass, Run *run, const Step *steps, Value *result) {
  (void)steps;
  if (pass->attempt) {
    emit_guard(pass, term_constant(pass, C_BOOL, false));
  } else {
    emit_let(pass, HAZARD_FAILS, NULL,
             term_of(pass, C_VOID, "eo_raise_at(eo, $, $)", run->terms[0],
                     term_site(pass, run->object->blame, NULL)));
  }
  *result = emit_unreachable(pass);
  return true;
}

static bool inline_same(Pass *pass, Run *run, const Step *steps, Value *result) {
  if (!is_data(run->values[0]) || run->atom->result != TYPE_BYTES) return false;
  *result = resume(pass, raw_value(NATIVE_BYTES, run->values[0].term), steps);
  return true;
}

static const struct {
  const char *function;
  bool (*expand)(Pass *pass, Run *run, const Step *steps, Value *result);
} intrinsics[] = {
    {"eo_seq", inline_seq},     {"eo_tuple_at", inline_at},    {"eo_tuple_through", inline_through},
    {"eo_error", inline_error}, {"eo_same_data", inline_same},
};

/* The call */

static bool evaluates_objects(const Atom *atom) {
  for (size_t i = 0; atom->purity == PURITY_PURE && !atom->precondition && i < atom->operands.count;
       i++)
    if (atom->operands.items[i].type >= TYPE_TUPLE) return true;
  return false;
}

static Value call_function(Pass *pass, Run *run) {
  static const struct {
    Native native;
    CType type;
  } results[] = {[TYPE_NUMBER] = {NATIVE_NUMBER, C_DOUBLE}, [TYPE_BOOL] = {NATIVE_TRUE, C_BOOL},
                 [TYPE_INT] = {NATIVE_BYTES, C_INT},        [TYPE_BYTES] = {NATIVE_BYTES, C_VALUE},
                 [TYPE_STRING] = {NATIVE_STRING, C_VALUE},  [TYPE_TUPLE] = {NATIVE_TUPLE, C_VALUE},
                 [TYPE_OBJECT] = {NATIVE_NONE, C_VALUE}};
  const Atom *atom = run->atom;
  Term *term =
      term_new(pass, (Term){.kind = TERM_ATOM, .type = results[atom->result].type, .atom = atom});
  for (size_t i = 0; i < atom->operands.count; i++)
    VECTOR_PUSH(pass->arena, term->operands,
                run->terms[i] ? run->terms[i] : as_boxed(pass, run->values[i]));
  Hazard hazard = atom->purity == PURITY_EFFECT ? HAZARD_EFFECT
                  : evaluates_objects(atom)     ? HAZARD_UNKNOWN
                  : atom->purity == PURITY_PURE ? HAZARD_FAILS
                                                : HAZARD_NONE;
  if (pass->attempt && atom->precondition) {
    emit_guard(pass, term_new(pass, (Term){.kind = TERM_ATOM,
                                           .type = C_BOOL,
                                           .atom = atom->precondition,
                                           .operands = term->operands}));
    hazard = HAZARD_NONE;
  }
  if (hazard && run->object->blame)
    emit_let(pass, HAZARD_NONE, NULL,
             term_of(pass, C_VOID, "eo->site = $", term_site(pass, run->object->blame, NULL)));
  if (hazard == HAZARD_EFFECT) emit_let(pass, hazard, NULL, term_of(pass, C_VOID, "eo_effect(eo)"));
  if (atom->purity != PURITY_TOTAL)
    term = emit_let(pass, hazard,
                    strrchr(run->object->formation->path, '.')
                        ? strrchr(run->object->formation->path, '.')
                        : "atom",
                    term);
  if (atom->result == TYPE_OBJECT) return unknown_value(term);
  bool is_raw = atom->result == TYPE_BYTES || atom->result == TYPE_STRING;
  return is_raw ? raw_value(results[atom->result].native, term)
                : native_value(results[atom->result].native, term);
}

static Value finish(Pass *pass, Run *run, const Step *steps) {
  Value result = never;
  for (size_t i = 0; i < sizeof intrinsics / sizeof *intrinsics; i++)
    if (strcmp(intrinsics[i].function, run->atom->function) == 0 &&
        intrinsics[i].expand(pass, run, steps, &result))
      return result;
  return resume(pass, call_function(pass, run), steps);
}

/* Operands */

/* The attribute or parent that the path of an operand starts from. */
static const Expr *root_of(const Expr *operand) {
  while (operand->kind == EXPR_DISPATCH && !operand->attribute) operand = operand->subject;
  return operand;
}

/* Leaves the atom to the runtime, which runs it now if that proves to have no effect. */
static Value settle(Pass *pass, Object *atom) {
  Term *twin = share_whole(pass, atom);
  return unknown_value(
      emit_let(pass, HAZARD_UNKNOWN, "settled", term_of(pass, C_VALUE, "eo_settle(eo, $)", twin)));
}

/* `data` is what the root of the operand has been reduced to. */
static Value evaluate_operand(Pass *pass, const Run *run, const Operand *operand,
                              const Value *data) {
  const Step *steps = goal(operand->type == TYPE_OBJECT  ? GOAL_RESOLVE
                           : operand->type == TYPE_TUPLE ? GOAL_TUPLE
                                                         : GOAL_BYTES);
  Value scope = virtual_value(run->object);
  if (!data) return unfold(pass, operand->value, scope, steps);
  for (const Expr *at = operand->value; at != root_of(operand->value); at = at->subject)
    steps = step_new(
        pass,
        (Step){.kind = STEP_TAKE, .next = steps, .expr = at, .name = at->name, .scope = scope});
  return resume(pass, *data, steps);
}

static Value run_with(Pass *pass, Run *run, size_t index, const Value *data, const Step *steps) {
  const Operand *operand = &run->atom->operands.items[index];
  run->terms[index] = NULL;
  if (operand->type == TYPE_LAZY) {
    Cell *cell = ARENA_NEW(pass->scratch, Cell);
    *cell = (Cell){.state = {.status = CELL_SUSPENDED},
                   .expr = operand->value,
                   .scope = virtual_value(run->object)};
    run->terms[index] = lazy_term(pass, cell);
    return run_from(pass, run, index + 1, steps);
  }
  Value value = run->values[index] = evaluate_operand(pass, run, operand, data);
  if (is_never(value)) return never;
  if (operand->type != TYPE_TUPLE || !virtual_tuple(value))
    run->terms[index] = as_operand(pass, value, operand->type, run->object->blame);
  return run_from(pass, run, index + 1, steps);
}

static Value reduce_operand(Pass *pass, Run *run, size_t index, const Step *steps) {
  const Operand *operand = &run->atom->operands.items[index];
  Value root = unfold(pass, root_of(operand->value), virtual_value(run->object), goal(GOAL_REDUCE));
  if (is_never(root) || is_data(root)) return run_with(pass, run, index, &root, steps);
  if (pass->attempt) return run_with(pass, run, index, &root, steps);
  if (!is_unknown(root)) {
    Value result = never;
    if (operand->value == root_of(operand->value) && recompute_value(pass, root, &result))
      return run_with(pass, run, index, &result, steps);
    bool is_live = is_virtual(root) && root.object->formation && root.object->formation->atom &&
                   !root.object->is_observed;
    return is_live ? virtual_value(run->object) : settle(pass, run->object);
  }
  Value data = native_value(NATIVE_NONE, root.term);
  Arm then = {0};
  Arm otherwise = {.is_cold = true};
  arm_begin(pass, &then);
  arm_end(pass, &then, run_with(pass, run, index, &data, steps));
  arm_begin_other(pass, &otherwise, &then);
  arm_end(pass, &otherwise, settle(pass, run->object));
  return arms_if(pass, term_of(pass, C_BOOL, "EO_LIKELY(eo_is_data($))", root.term), &then,
                 &otherwise, false);
}

static Value run_operand(Pass *pass, Run *run, size_t index, const Step *steps) {
  if (run->is_reducing) return reduce_operand(pass, run, index, steps);
  return run_with(pass, run, index, NULL, steps);
}

static Value skip_operands(Pass *pass, Run *run) {
  for (size_t i = 1; i < run->atom->operands.count; i++)
    run->terms[i] =
        as_operand(pass, native_value(NATIVE_NUMBER, term_constant(pass, C_DOUBLE, NAN)),
                   run->atom->operands.items[i].type, NULL);
  return call_function(pass, run);
}

/* The test for `unless` is needed only where dataizing the other operands could be noticed. */
static Value run_unless(Pass *pass, Run *run, const Step *steps) {
  Hazard before = pass->hazard;
  pass->hazard = HAZARD_NONE;
  Arm usual = {0};
  arm_begin(pass, &usual);
  arm_end(pass, &usual, run_operand(pass, run, 1, goal(GOAL_RESOLVE)));
  bool is_harmless = pass->hazard == HAZARD_NONE;
  if (before > pass->hazard) pass->hazard = before;
  if (is_harmless || is_virtual(usual.value)) return resume(pass, arm_inline(pass, &usual), steps);
  Arm skipped = {.is_cold = true};
  arm_begin_other(pass, &skipped, &usual);
  arm_end(pass, &skipped, skip_operands(pass, run));
  const char *pattern = arena_printf(pass->arena, "EO_LIKELY(!%s($))", run->atom->unless);
  return resume(
      pass, arms_if(pass, term_of(pass, C_BOOL, pattern, run->terms[0]), &usual, &skipped, false),
      steps);
}

static Value run_from(Pass *pass, Run *run, size_t index, const Step *steps) {
  if (is_halted(pass)) return never;
  if (index == run->atom->operands.count) return finish(pass, run, steps);
  const Term *first = run->terms[0];
  if (index == 1 && run->atom->unless && !(first->kind == TERM_CONSTANT && isfinite(first->number)))
    return run_unless(pass, run, steps);
  return run_operand(pass, run, index, steps);
}

static Value run(Pass *pass, Object *object, bool is_reducing, const Step *steps) {
  const Atom *atom = object->formation->atom;
  Run run = {object, atom, ARENA_ARRAY(pass->scratch, Value, atom->operands.count + 1),
             (Term **)ARENA_ARRAY(pass->scratch, Term *, atom->operands.count + 1), is_reducing};
  return run_from(pass, &run, 0, steps);
}

Value unfold_atom_anew(Pass *pass, Object *atom, const Step *steps) {
  return run(pass, atom, false, steps);
}

/* Atoms that run at each use */

static bool takes_only_data(const Atom *atom) {
  for (size_t i = 0; i < atom->operands.count; i++)
    if (atom->operands.items[i].type > TYPE_DATA) return false;
  return true;
}

bool is_reducible_atom(const Atom *atom) {
  return atom->purity != PURITY_EFFECT && !atom->opaque && atom->result != TYPE_OBJECT;
}

/* What may be remembered of it: its result, an object that stands for it, or else itself. */
static Value reduce(Pass *pass, Object *object) {
  const Atom *atom = object->formation->atom;
  if (!is_reducible_atom(atom)) return virtual_value(object);
  return takes_only_data(atom) ? run(pass, object, true, goal(GOAL_RESOLVE)) : settle(pass, object);
}

/* A run that is known to be pure is remembered. After one that only may be, a second use is a
 * conflict, so that the next pass reduces the atom instead of evaluating its operands twice. */
static Value run_and_remember(Pass *pass, Object *object, const Step *steps) {
  Cell *cell = result_cell(object);
  Hazard before = pass->hazard;
  size_t taint = pass->taint;
  pass->hazard = HAZARD_NONE;
  pass->taint = cell->state.depth;
  Value result = unfold_atom_anew(pass, object, goal(GOAL_RESOLVE));
  if (pass->hazard <= HAZARD_FAILS && !is_never(result))
    cell_resolve(pass, cell, result);
  else if (pass->hazard == HAZARD_UNKNOWN)
    cell_spend(pass, cell);
  if (before > pass->hazard) pass->hazard = before;
  if (taint > pass->taint) pass->taint = taint;
  return resume(pass, result, steps);
}

Value unfold_atom(Pass *pass, Object *atom, const Step *steps) {
  Cell *cell = result_cell(atom);
  if (atom->formation->atom->once || cell->state.status == CELL_RESOLVED ||
      cell->state.status == CELL_LAZY)
    return cell_read(pass, cell, steps, true);
  bool is_shared = cell_hint(pass, cell) != HINT_NONE;
  if (cell->state.status == CELL_SPENT && !is_shared && !cell->is_borrowed && !pass->attempt)
    cell_conflict(pass, cell);
  if (pass->attempt && steps->kind != GOAL_REDUCE) is_shared = false;
  if (steps->kind != GOAL_REDUCE && !is_shared) return run_and_remember(pass, atom, steps);
  size_t taint = pass->taint;
  pass->taint = cell->state.depth;
  Value reduced = reduce(pass, atom);
  bool is_itself = is_virtual(reduced) && reduced.object == atom;
  if (!is_itself && !is_never(reduced) && !atom->twin.state.lazy) cell_resolve(pass, cell, reduced);
  if (taint > pass->taint) pass->taint = taint;
  if (!is_itself) return resume(pass, reduced, steps);
  return steps->kind == GOAL_REDUCE ? deliver(pass, reduced, steps)
                                    : run_and_remember(pass, atom, steps);
}
