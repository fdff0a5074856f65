/* Cells. The evaluation of a cell is inlined at its first use, together with whatever that use
 * does next, so that no object has to be built in between. That spends the cell if it involves a
 * branch or a call. A later use is then a *conflict*, which the next pass avoids by a hint. */
#include "optimize/pass.h"

void cell_set(Pass *pass, Cell *cell, CellState state) {
  VECTOR_PUSH(pass->scratch, pass->trail, (Change){cell, cell->state});
  cell->state = state;
}

void cell_resolve(Pass *pass, Cell *cell, Value value) {
  cell_set(pass, cell,
           (CellState){.status = CELL_RESOLVED,
                       value,
                       .depth = pass->taint,
                       .is_shared = cell->state.is_shared});
}

void cell_spend(Pass *pass, Cell *cell) {
  if (!cell_is_stateless(cell))
    cell_set(pass, cell, (CellState){.status = CELL_SPENT, .depth = pass->depth});
}

/* Hints */

static const Hint hints[HINT_COUNT] = {HINT_NONE, HINT_SHARED, HINT_DELAYED, HINT_REMOTE};

Hint cell_hint(const Pass *pass, const Cell *cell) {
  const Hint *hint = map_get_bytes(&pass->variant->hints, &cell->key, sizeof cell->key);
  return hint ? *hint : HINT_NONE;
}

void cell_conflict(Pass *pass, Cell *cell) {
  if (is_halted(pass)) return;
  if (pass->attempt) {
    pass->attempt->is_abandoned = true;
    return;
  }
  pass->has_acted = true;
  if (cell->is_borrowed) {
    /* Its callers will turn to another variant, so what this one does with it no longer counts. */
    FormationFacts *facts = facts_of(pass->optimizer, cell->owner->formation);
    bool is_known = cell->owner->is_kept ? facts->is_used_partial : facts->delayed & cell_bit(cell);
    if (!is_known) outdate_passers(pass->optimizer, facts);
    if (cell->owner->is_kept)
      facts->is_used_partial = true;
    else
      facts->delayed |= cell_bit(cell);
    return;
  }
  pass->is_stale = true;
  if (map_get_bytes(&pass->raised, &cell->key, sizeof cell->key)) return;
  map_put_bytes(&pass->raised, &cell->key, sizeof cell->key, cell);
  Hint next = cell_hint(pass, cell) + 1;
  if (next == HINT_COUNT)
    pass->fuel = 0;
  else
    map_put_bytes(&pass->variant->hints, &cell->key, sizeof cell->key, (void *)&hints[next]);
}

/* Cells that need no memory of their own */

bool cell_may_be_orphan(const Cell *cell) {
  const CellState *state = &cell->state;
  if (state->status == CELL_RESOLVED && is_virtual(state->value))
    return state->value.object->parent.state.status == CELL_EMPTY;
  if (state->status == CELL_RESOLVED || state->status == CELL_LAZY)
    return state->value.shape.is_orphan;
  return state->status != CELL_REMOTE && cell->expr && expr_may_be_orphan(cell->expr);
}

Cell *cell_alias(const Cell *cell) {
  const Attribute *attribute = cell->expr ? cell->expr->attribute : NULL;
  if (!attribute || attribute->slot < 0) return NULL;
  Object *holder = lexical_object(cell->expr->subject, cell->scope);
  if (!holder) return NULL;
  Cell *target = &holder->cells[attribute->slot];
  /* Following only voids and plain attributes, a chain of aliases cannot close. */
  if (attribute->value && (attribute->value->attribute || expr_may_be_orphan(attribute->value)))
    return NULL;
  if (!attribute->value && (holder->is_foreign || target->state.status == CELL_EMPTY)) return NULL;
  return cell_may_be_orphan(target) ? NULL : target;
}

static bool is_plain_atom(const Formation *formation) {
  return formation && formation->atom && !formation->atom->once && formation->slots == 1;
}

bool cell_is_stateless(const Cell *cell) {
  const Expr *expr = cell->expr;
  if (!expr) return false;
  if (expr->kind >= EXPR_NUMBER && expr->kind <= EXPR_BYTES) return true;
  if (expr->attribute && is_plain_atom(expr->attribute->formation)) return true;
  return cell_alias(cell) != NULL;
}

/* Reading */

bool may_stay_lazy(Pass *pass, const Step *steps) {
  return pass->attempt && past_updates(steps) == pass->attempt->lazy_goal;
}

/* The cells on the way are not updated, and with a guard the attempt cannot stand as it is. */
static Value hand_out(Pass *pass, Term *lazy) {
  if (!pass->attempt->guards) emit_guard(pass, term_constant(pass, C_BOOL, true));
  return unknown_value(lazy);
}

static Value read_lazy(Pass *pass, Cell *cell) {
  Term *lazy = cell->state.lazy;
  Term *term = NULL;
  note_forcing(pass, cell);
  if (pass->attempt) {
    pass->attempt->is_abandoned |= lazy->is_thunk;
    term = emit_let(pass, HAZARD_NONE, "known", term_of(pass, C_VALUE, "eo_peek($)", lazy));
    emit_guard(pass, term_of(pass, C_BOOL, "eo_is_ready($)", term));
  } else {
    term =
        emit_let(pass, HAZARD_UNKNOWN, "forced", term_of(pass, C_VALUE, "eo_force(eo, $)", lazy));
  }
  Value value = unknown_value(term);
  value.shape.is_orphan = cell->state.value.shape.is_orphan && !pass->attempt;
  cell_resolve(pass, cell, value);
  return value;
}

/* The value is not kept: a slot that holds an orphan gives a new copy of it each time. */
static Value read_remote(Pass *pass, Cell *cell, Term *twin) {
  const Formation *formation = cell->owner->formation;
  size_t slot = (size_t)(cell - cell->owner->cells);
  const Attribute *attribute = formation->attributes.items;
  while (attribute->slot != (int)slot) attribute++;
  const char *word = attribute->name->text;
  Term *index = term_index(pass, slot);
  expect_reading(pass, attribute);
  if (!pass->attempt)
    return unknown_value(emit_let(pass, HAZARD_UNKNOWN, word,
                                  term_of(pass, C_VALUE, "eo_slot(eo, $, $, $)", twin, index,
                                          term_site(pass, pass->blame, NULL))));
  Term *term = emit_let(pass, HAZARD_NONE, word,
                        term_of(pass, C_VALUE, "eo_peek(eo_object($)->slots[$])", twin, index));
  emit_guard(pass, term_of(pass, C_BOOL, "eo_is_ready($)", term));
  return unknown_value(term);
}

Term *lend_slot(Pass *pass, const Cell *cell) {
  return emit_let(pass, HAZARD_NONE, "lent",
                  term_of(pass, C_VALUE, "eo_lend_quickly(eo, $, $)", cell->owner->twin.state.lazy,
                          term_index(pass, (size_t)(cell - cell->owner->cells))));
}

/* Only code that the flow analysis knows to be dead can need what its function was not given. */
static Value read_absent(Pass *pass) {
  emit_let(pass, HAZARD_FAILS, NULL, term_of(pass, C_VOID, "eo_unexpected(eo)"));
  return emit_unreachable(pass);
}

/* It fails, or gives a terminated computation. */
static Value read_empty(Pass *pass, Cell *cell) {
  Value value = read_remote(pass, cell, share_needs(pass, cell->owner, &(Needs){0}));
  if (cell->owner->formation->is_variadic) return value;
  return ir_bottom(pass->ir) ? bottom_in_heap(pass, value.term) : emit_unreachable(pass);
}

Value cell_evaluate(Pass *pass, Cell *cell, const Step *steps, bool from_outside) {
  if (!cell->expr) return unfold_atom_anew(pass, cell->owner, steps);
  bool is_attribute = is_virtual(cell->scope) && cell->scope.object == cell->owner;
  if (from_outside && is_attribute && is_called(pass, cell->owner, cell->expr))
    return call(pass, cell, steps);
  return unfold(pass, cell->expr, cell->scope, steps);
}

static Value read_suspended(Pass *pass, Cell *cell, const Step *steps, bool from_outside) {
  if (cell_is_stateless(cell)) return unfold(pass, cell->expr, cell->scope, steps);
  const Step *update = step_new(pass, (Step){.kind = STEP_UPDATE,
                                             .next = steps,
                                             .cell = cell,
                                             .taint = pass->taint,
                                             .is_shared = cell_hint(pass, cell) != HINT_NONE});
  pass->taint = cell->state.depth;
  cell_spend(pass, cell);
  return cell_evaluate(pass, cell, update, from_outside);
}

static Value read_spent(Pass *pass, Cell *cell, const Step *steps) {
  Value result = never;
  if (recompute(pass, cell, steps, &result)) return result;
  cell_conflict(pass, cell);
  /* The pass goes on with a stand-in, to find its other conflicts too. */
  Term *lost = emit_let(pass, HAZARD_NONE, "lost", term_of(pass, C_VALUE, "EO_EMPTY"));
  return resume(pass, unknown_value(lost), steps);
}

Value cell_read(Pass *pass, Cell *cell, const Step *steps, bool from_outside) {
  if (is_halted(pass)) return never;
  CellState state = cell->state;

  if (state.status == CELL_LAZY && !cell_may_be_orphan(cell) && may_stay_lazy(pass, steps))
    return hand_out(pass, state.lazy);
  if (state.status == CELL_REMOTE && cell < cell->owner->cells + cell->owner->formation->voids &&
      may_stay_lazy(pass, steps))
    return hand_out(pass, lend_slot(pass, cell));
  switch (state.status) {
  case CELL_SUSPENDED: return read_suspended(pass, cell, steps, from_outside);
  case CELL_SPENT: return read_spent(pass, cell, steps);
  case CELL_LAZY: return resume(pass, read_lazy(pass, cell), steps);
  case CELL_REMOTE:
    return resume(pass, read_remote(pass, cell, cell->owner->twin.state.lazy), steps);
  case CELL_ABSENT: return read_absent(pass);
  case CELL_EMPTY: return resume(pass, read_empty(pass, cell), steps);
  default:
    if (state.depth > pass->taint) pass->taint = state.depth;
    return resume(pass, state.value, steps);
  }
}

Value cell_take(Pass *pass, Cell *cell, const Step *steps, bool from_outside) {
  if (!cell_may_be_orphan(cell)) return cell_read(pass, cell, steps, from_outside);
  Value value = cell_read(pass, cell, goal(GOAL_RESOLVE), from_outside);
  return resume(pass, adopt(pass, value, virtual_value(cell->owner)), steps);
}
