/* Twins. Only the cells that the heap needs go there, and more can follow later. An argument goes
 * as a lazy value; an attribute that is still suspended is the twin's to resolve from then on. */
#include "optimize/pass.h"

Term *lazy_term(Pass *pass, Cell *cell) {
  delay(pass, cell, URGENCY_NONE);
  if (cell->state.lazy) return cell->state.lazy;
  Term *boxed = as_boxed(pass, cell->state.status == CELL_RESOLVED ? cell->state.value : never);
  CellState state = cell->state;
  state.lazy = boxed;
  cell_set(pass, cell, state);
  return boxed;
}

static bool is_attribute(const Cell *cell) {
  const Formation *formation = cell->owner->formation;
  return formation && cell != &cell->owner->parent && cell >= cell->owner->cells + formation->voids;
}

/* Library code in the heap is general code, so a decoratee there is better a closure. */
static bool is_left_to_twin(const Pass *pass, const Cell *cell) {
  const Formation *formation = cell->owner->formation;
  bool is_decoratee = cell->expr && cell == cell->owner->cells + formation->decoratee_slot;
  return !is_decoratee || !formation->module->unit->in_library || pass->is_cold ||
         cell_is_stateless(cell) || cell_hint(pass, cell) == HINT_REMOTE ||
         pass->variant->effort != EFFORT_FULL || cell->owner->twin.state.lazy ||
         pass->function->expr == cell->expr;
}

/* Whether the cell's slot has to be given a value that has not been computed yet. */
static bool lacks_term(const Pass *pass, const Cell *cell) {
  const CellState *state = &cell->state;
  if (state->is_shared || state->lazy || cell->is_sharing) return false;
  if (state->status <= CELL_EMPTY || state->status == CELL_REMOTE) return false;
  if (cell == &cell->owner->parent)
    return !is_virtual(state->value) || !state->value.object->formation;
  if (!is_attribute(cell) || state->status == CELL_RESOLVED) return true;
  if (state->status == CELL_SUSPENDED) return !is_left_to_twin(pass, cell);
  return cell->expr || cell->owner->formation->atom->once;
}

static Reach reach_all(Pass *pass, Object *object, const Needs *needs) {
  Reach reach = reach_begin(pass, false);
  reach_needs(&reach, object, needs);
  return reach;
}

/* Computing one term may resolve or spend other cells, so this goes on until nothing changes. */
static Reach prepare(Pass *pass, Object *object, const Needs *needs) {
  for (;;) {
    Reach reach = reach_all(pass, object, needs);
    bool is_ready = true;
    for (size_t i = 0; i < reach.cells.count && !is_halted(pass); i++) {
      Cell *cell = reach.cells.items[i];
      if (!lacks_term(pass, cell)) continue;
      is_ready = false;
      cell->is_sharing = true;
      lazy_term(pass, cell);
      cell->is_sharing = false;
    }
    if (is_ready || is_halted(pass)) return reach;
  }
}

static void mark_shared(Pass *pass, Cell *cell) {
  CellState state = cell->state;
  bool runs_again = !cell->expr && is_attribute(cell) && state.status != CELL_RESOLVED;
  if ((state.status == CELL_SUSPENDED && !cell_is_stateless(cell)) || runs_again)
    state = (CellState){.status = CELL_REMOTE, .depth = pass->depth};
  state.is_shared = true;
  cell_set(pass, cell, state);
}

static bool is_due(const Reach *reach, const Cell *cell) {
  return cell->visit == reach->visit && !cell->state.is_shared && !cell->is_sharing;
}

static Term *build(Pass *pass, const Reach *reach, Object *object);

static Term *parent_term(Pass *pass, const Reach *reach, Object *object) {
  Cell *link = &object->parent;
  if (link->state.status == CELL_EMPTY) return term_of(pass, C_VALUE, "0");
  if (!is_due(reach, link) || link->state.status != CELL_RESOLVED)
    return term_of(pass, C_VALUE, "EO_PACKAGE");
  Term *term = link->state.lazy ? link->state.lazy : build(pass, reach, link->state.value.object);
  mark_shared(pass, link);
  return term;
}

static Term *allocate(Pass *pass, const Reach *reach, Object *object) {
  Terms slots = {0};
  Term *site = term_site(pass, object->blame, NULL);
  Term *empty = term_of(pass, C_VALUE, "EO_VALUE($)", site);
  for (size_t i = 0; i < object->count; i++) {
    Cell *cell = &object->cells[i];
    bool has_term = is_due(reach, cell) && cell->state.lazy;
    while (has_term && slots.count < i) VECTOR_PUSH(pass->arena, slots, empty);
    if (has_term) VECTOR_PUSH(pass->arena, slots, cell->state.lazy);
    if (is_due(reach, cell)) mark_shared(pass, cell);
  }
  if (!object->formation)
    return emit_let(pass, HAZARD_NONE, "tuple",
                    term_of(pass, C_VALUE, "eo_tuple_new(eo, $)", term_array(pass, slots)));
  Term *parent = parent_term(pass, reach, object);
  remark(pass, object->blame, "%s is allocated here, since it outlives what the optimizer can see",
         formation_title(object->formation));
  const char *pattern =
      pass->is_cold ? "eo_create(eo, $, $, $, $)" : "eo_new_copy(eo, $, $, $, $, $)";
  return emit_let(pass, HAZARD_NONE, formation_title(object->formation),
                  term_of(pass, C_VALUE, pattern, term_form(pass, object->formation), parent, site,
                          term_array(pass, slots), term_index(pass, object->count)));
}

static void complete(Pass *pass, const Reach *reach, Object *object) {
  Term *twin = object->twin.state.lazy;
  if (is_due(reach, &object->parent))
    emit_let(
        pass, HAZARD_NONE, NULL,
        term_of(pass, C_VOID, "eo_set_parent(eo, $, $)", twin, parent_term(pass, reach, object)));
  for (size_t i = 0; i < object->count; i++) {
    Cell *cell = &object->cells[i];
    if (!is_due(reach, cell)) continue;
    if (cell->state.lazy)
      emit_let(pass, HAZARD_NONE, NULL,
               term_of(pass, C_VOID, "eo_store(eo, $, $, $)", twin, term_index(pass, i),
                       cell->state.lazy));
    mark_shared(pass, cell);
  }
}

static Term *build(Pass *pass, const Reach *reach, Object *object) {
  if (object->is_foreign) return object->twin.state.lazy;
  if (object->twin.state.lazy)
    complete(pass, reach, object);
  else
    cell_set(pass, &object->twin,
             (CellState){
                 .status = CELL_LAZY, .lazy = allocate(pass, reach, object), .depth = pass->depth});
  return object->twin.state.lazy;
}

/* A tuple cannot be completed later, so one that contains itself is left to the general path. */
static bool is_cyclic_tuple(const Object *object) {
  for (size_t i = 0; !object->formation && i < object->count; i++)
    if (object->cells[i].is_sharing) return true;
  return false;
}

Term *share_needs(Pass *pass, Object *object, const Needs *needs) {
  if (is_cyclic_tuple(object)) pass->fuel = 0;
  if (pass->fuel) pass->fuel--;
  size_t first_term = pass->terms;
  Reach reach = prepare(pass, object, needs);
  if (is_halted(pass)) return term_of(pass, C_VALUE, "EO_EMPTY");
  for (size_t i = 0; i < reach.cells.count; i++)
    pass->is_cyclic |= reach.cells.items[i]->is_sharing;
  bool is_new = object->formation && !object->twin.state.lazy && object->whole_visit == reach.visit;
  if (is_new && !object->formation->module->unit->in_library) run_ahead(pass, object, first_term);
  for (size_t i = reach.objects.count; i-- > 0;) {
    Object *each = reach.objects.items[i];
    if (each->formation && each->whole_visit == reach.visit) expect_copies(pass, each->formation);
    build(pass, &reach, each);
  }
  pass->taint = pass->depth;
  return object->twin.state.lazy;
}

Term *share_one(Pass *pass, Object *object, Need need) {
  return share_needs(pass, object, &(Needs){&need, 1, 1});
}

Term *share_whole(Pass *pass, Object *object) {
  return share_one(pass, object, (Need){NEED_WHOLE, object->formation, NULL});
}

Term *share_scope(Pass *pass, Value scope, const Expr *expr) {
  expect_general_code(pass, expr);
  if (!is_virtual(scope)) return as_boxed(pass, scope);
  return share_needs(pass, scope.object, needs_of_expr(&pass->optimizer->needs, expr));
}
