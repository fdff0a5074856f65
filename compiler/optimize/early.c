/* Early evaluation. A cell that leaves the function's sight would become a thunk, so the optimizer
 * first *attempts* to reduce it: that stands if it takes only code that cannot fail, has no effect
 * and ends. Where it rests on something unknown, such as a lazy value being a number already, the
 * code checks that with a guard, and makes the thunk after all if the guard fails. */
#include "ir/read.h"
#include "optimize/pass.h"

/* The polls that the runtime may spend on a thunk that it tries to evaluate ahead of need. */
enum { FUEL_TO_CATCH_UP = 200, FUEL_TO_ACCUMULATE = 1 << 20 };

/* An attempt that takes more than this is not cheap. */
enum { ATTEMPT_FUEL = 30000 };

typedef struct Trial {
  Attempt attempt;
  Arm arm;
  Attempt *outer;
  Hazard hazard;
  size_t withheld;
} Trial;

static void trial_begin(Pass *pass, Trial *trial, Attempt attempt) {
  *trial = (Trial){.attempt = attempt, .outer = pass->attempt, .hazard = pass->hazard};
  if (!attempt.statement) {
    trial->attempt.statement = ARENA_NEW(pass->arena, Statement);
    *trial->attempt.statement =
        (Statement){.kind = STATEMENT_ATTEMPT, .position = position_now(pass)};
  }
  trial->withheld = pass->fuel > ATTEMPT_FUEL ? pass->fuel - ATTEMPT_FUEL : 0;
  pass->fuel -= trial->withheld;
  pass->attempt = &trial->attempt;
  arm_begin(pass, &trial->arm);
}

static bool trial_end(Pass *pass, Trial *trial, Value value, bool is_wanted) {
  bool stands = is_wanted && !is_never(value) && !is_halted(pass);
  if (stands) {
    arm_end(pass, &trial->arm, value);
  } else {
    arm_drop(pass, &trial->arm);
    pass->hazard = trial->hazard;
  }
  pass->attempt = trial->outer;
  pass->fuel += trial->withheld;
  return stands;
}

/* The cell keeps the reduced value, which nothing can tell from the one that it resolves to. */
static void commit(Pass *pass, Cell *cell, Arm *arm) {
  bool is_free = !arm->block.count && cell->state.status == CELL_RESOLVED &&
                 arm->value.object == cell->state.value.object &&
                 arm->value.term == cell->state.value.term;
  Value value = arm_inline(pass, arm);
  if (!is_free) cell_resolve(pass, cell, value);
}

static bool reduce_for_sure(Pass *pass, Cell *cell, bool may_call, bool may_suspend) {
  size_t thunks = pass->thunks;
  if (is_halted(pass) || pass->variant->effort == EFFORT_NONE) return false;
  Trial trial;
  trial_begin(pass, &trial, (Attempt){.may_call = may_call});
  Value value = cell_read(pass, cell, goal(GOAL_REDUCE), false);
  if (!trial_end(pass, &trial, value,
                 (!may_call || is_data(value)) && (may_suspend || pass->thunks == thunks)))
    return false;
  pass->has_acted |= may_call;
  commit(pass, cell, &trial.arm);
  return true;
}

bool evaluate_early(Pass *pass, Cell *cell) { return reduce_for_sure(pass, cell, false, true); }
bool evaluate_freely(Pass *pass, Cell *cell) { return reduce_for_sure(pass, cell, false, false); }
bool evaluate_strictly(Pass *pass, Cell *cell) { return reduce_for_sure(pass, cell, true, true); }

/* Within an attempt, a guard may leave through that one. */
static void trial_begin_within(Pass *pass, Trial *trial) {
  const Attempt *outer = pass->attempt;
  trial_begin(pass, trial,
              outer ? (Attempt){.statement = outer->statement, .may_guard = outer->may_guard}
                    : (Attempt){0});
}

static bool trial_end_within(Pass *pass, Trial *trial, Value value, Value *result) {
  if (!trial_end(pass, trial, value, is_data(value))) return false;
  if (pass->attempt) pass->attempt->guards += trial->attempt.guards;
  *result = arm_inline(pass, &trial->arm);
  return true;
}

bool recompute_value(Pass *pass, Value value, Value *result) {
  Trial trial;
  trial_begin_within(pass, &trial);
  return trial_end_within(pass, &trial, resume(pass, value, goal(GOAL_BYTES)), result);
}

bool recompute(Pass *pass, Cell *cell, const Step *steps, Value *result) {
  if (cell->is_recomputing || pass->variant->effort == EFFORT_NONE) return false;
  Split split = split_for_data(pass, steps);
  Trial trial;
  trial_begin_within(pass, &trial);
  cell->is_recomputing = true;
  Value value = cell_evaluate(pass, cell, split.inner, false);
  cell->is_recomputing = false;
  if (!trial_end_within(pass, &trial, value, result)) return false;
  *result = resume(pass, *result, split.rest);
  return true;
}

/* Thunks */

static void make_lazy(Pass *pass, Cell *cell, Term *lazy, bool is_orphan) {
  CellState state = {
      .status = CELL_LAZY, .lazy = lazy, .depth = pass->depth, .is_shared = cell->state.is_shared};
  state.value.shape.is_orphan = is_orphan;
  cell_set(pass, cell, state);
}

/* The decoratee that may stand in for a resolved cell, since nothing observes what is around it. */
static Cell *stand_in(const Cell *cell) {
  const CellState *state = &cell->state;
  Object *object =
      state->status == CELL_RESOLVED && is_virtual(state->value) ? state->value.object : NULL;
  if (!object || object->is_observed || !is_passable(object)) return NULL;
  const Atom *atom = object->formation->atom;
  bool runs_again = atom && !atom->once && !is_reducible_atom(atom);
  return runs_again ? NULL : &object->cells[object->formation->decoratee_slot];
}

static Term *suspend_expr(Pass *pass, const Expr *expr, Value scope) {
  if (!expr->thunk || (!pass->is_cold && pass->variant->effort != EFFORT_NONE))
    return make_closure(pass, expr, scope);
  Term *self = share_scope(pass, scope, expr);
  Term *code = term_new(pass, (Term){.kind = TERM_THUNK, .type = C_VOID, .expr = expr});
  return emit_let(pass, HAZARD_NONE, "thunk",
                  term_of(pass, C_VALUE, "eo_suspend(eo, $, $)", code, self));
}

static Term *suspend_atom(Pass *pass, Object *atom) {
  FormationFacts *facts = facts_of(pass->optimizer, atom->formation);
  if (!facts->itself) facts->itself = expr_new(pass->ir, atom->formation, EXPR_THIS);
  return make_closure(pass, facts->itself, virtual_value(atom));
}

static Term *speculate(Pass *pass, Term *thunk, size_t fuel) {
  if (!fuel || pass->is_cyclic || pass->is_cold) return thunk;
  return emit_let(pass, HAZARD_NONE, "early",
                  term_of(pass, C_VALUE, "eo_speculate(eo, $, $)", thunk, term_index(pass, fuel)));
}

/* The thunk is tried at run time if there is fuel for that. */
static Term *suspend(Pass *pass, Cell *cell, size_t fuel) {
  Cell *inner = pass->is_cold || pass->variant->effort == EFFORT_NONE ? NULL : stand_in(cell);
  Cell *alias = cell->state.status == CELL_SUSPENDED ? cell_alias(cell) : NULL;
  if (alias) inner = alias;
  if (inner) {
    bool is_fresh = inner->state.status == CELL_SUSPENDED || stand_in(inner);
    if (!is_fresh || !spend_fuel(pass)) return lazy_term(pass, inner);
    Term *lazy = suspend(pass, inner, fuel);
    make_lazy(pass, inner, lazy, false);
    return lazy;
  }
  if (cell->state.status == CELL_RESOLVED) return as_boxed(pass, cell->state.value);
  if (cell->expr) cell_set(pass, cell, (CellState){.status = CELL_SPENT, .depth = pass->depth});
  Term *thunk =
      cell->expr ? suspend_expr(pass, cell->expr, cell->scope) : suspend_atom(pass, cell->owner);
  return speculate(pass, thunk, fuel);
}

/* A list, or the path to a change in a tree, is built far more cheaply in one go than a link at a
 * time. With two thunks it could be a tree of which little is needed, and running ahead a waste. */
void run_ahead(Pass *pass, Object *object, size_t first_term) {
  Cell *only = NULL;
  for (size_t i = 0; i < object->formation->voids; i++) {
    const Term *lazy = object->cells[i].state.lazy;
    if (!lazy || !lazy->is_thunk || lazy->id < first_term) continue;
    if (only) return;
    only = &object->cells[i];
  }
  if (only)
    make_lazy(pass, only, speculate(pass, only->state.lazy, FUEL_TO_CATCH_UP),
              cell_may_be_orphan(only));
}

static bool attempt_with_guards(Pass *pass, Cell *cell, Urgency urgency, bool is_orphan) {
  Trial trial;
  const Step *reduce = step_new(pass, (Step){.kind = GOAL_REDUCE});
  trial_begin(pass, &trial, (Attempt){.may_guard = true, .lazy_goal = reduce});
  Value value = cell_read(pass, cell, reduce, false);
  bool computes = !is_unknown(value) || trial.attempt.guards > 2;
  if (trial.attempt.guards && !is_never(value)) value = unknown_value(as_boxed(pass, value));
  if (!trial_end(pass, &trial, value, !pass->is_brief || !computes || !trial.attempt.guards))
    return false;
  if (!trial.attempt.guards) {
    commit(pass, cell, &trial.arm);
    return true;
  }
  Arm fallback = {0};
  arm_begin_other(pass, &fallback, &trial.arm);
  size_t fuel = urgency == URGENCY_ACCUMULATES ? FUEL_TO_ACCUMULATE
                : computes                     ? FUEL_TO_CATCH_UP
                                               : 0;
  arm_end(pass, &fallback, unknown_value(suspend(pass, cell, fuel)));
  Value lazy = arms_join(pass, trial.attempt.statement, &trial.arm, &fallback, false);
  if (!is_never(lazy)) make_lazy(pass, cell, lazy.term, is_orphan);
  return true;
}

/* An attribute of a copy in the heap is there to be shared as it is. */
static Term *lend(Pass *pass, const Cell *cell) {
  const Attribute *attribute = cell->expr ? cell->expr->attribute : NULL;
  const Cell *slot = cell;
  if (cell->state.status != CELL_REMOTE) {
    Object *holder =
        attribute && attribute->slot >= 0 ? lexical_object(cell->expr->subject, cell->scope) : NULL;
    if (!holder || holder->cells[attribute->slot].state.status != CELL_REMOTE) return NULL;
    slot = &holder->cells[attribute->slot];
  }
  if (slot != cell) expect_reading(pass, attribute);
  return lend_slot(pass, slot);
}

static void delay_spent(Pass *pass, Cell *cell) {
  Value value = never;
  if (recompute(pass, cell, goal(GOAL_REDUCE), &value)) {
    cell_resolve(pass, cell, value);
    return;
  }
  cell_conflict(pass, cell);
  make_lazy(pass, cell, term_of(pass, C_VALUE, "EO_EMPTY"), false);
}

static void delay_alias(Pass *pass, Cell *cell, Cell *target, Urgency urgency) {
  delay(pass, target, urgency);
  CellState state = target->state;
  state.is_shared = cell->state.is_shared;
  state.depth = pass->depth;
  cell_set(pass, cell, state);
}

static bool is_calculation(Pass *pass, const Cell *cell) {
  const Expr *head =
      cell->expr && cell->expr->kind == EXPR_APPLY ? cell->expr->subject : cell->expr;
  return head && head->kind == EXPR_DISPATCH && is_held_by_data(pass, head);
}

void delay(Pass *pass, Cell *cell, Urgency urgency) {
  CellStatus status = cell->state.status;
  if (is_halted(pass) || status == CELL_LAZY || status <= CELL_EMPTY) return;
  if (status == CELL_RESOLVED && (cell->state.lazy || !stand_in(cell))) return;
  if (status == CELL_SPENT) {
    delay_spent(pass, cell);
    return;
  }
  if (status == CELL_SUSPENDED && cell->expr && cell->expr->thunk &&
      !flow_is_evaluated(pass->optimizer->flow, cell->expr)) {
    make_lazy(pass, cell, term_of(pass, C_VALUE, "EO_VALUE(&eo_unneeded)"), false);
    return;
  }
  if (pass->urgency > urgency) urgency = pass->urgency;
  Term *lent = status == CELL_RESOLVED ? NULL : lend(pass, cell);
  Cell *target = status == CELL_SUSPENDED && !lent ? cell_alias(cell) : NULL;
  bool is_orphan = cell_may_be_orphan(cell);
  if (lent) {
    make_lazy(pass, cell, lent, false);
  } else if (target) {
    delay_alias(pass, cell, target, urgency);
  } else if (status == CELL_SUSPENDED && cell->expr && expr_is_immediate(cell->expr)) {
    cell_resolve(pass, cell, unfold(pass, cell->expr, cell->scope, goal(GOAL_RESOLVE)));
  } else if (pass->is_cold || pass->variant->effort == EFFORT_NONE ||
             !attempt_with_guards(pass, cell, urgency, is_orphan)) {
    if (status == CELL_RESOLVED && pass->is_cold) return;
    size_t fuel = urgency == URGENCY_ACCUMULATES                 ? FUEL_TO_ACCUMULATE
                  : pass->is_brief && is_calculation(pass, cell) ? FUEL_TO_CATCH_UP
                                                                 : 0;
    if (!fuel)
      remark(pass, cell->expr,
             "this is suspended: it may be unneeded, and may fail, have an effect or take long",
             NULL);
    make_lazy(pass, cell, suspend(pass, cell, fuel), is_orphan);
  }
}
