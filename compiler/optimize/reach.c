/* From what code needs to the cells that it can reach: a cell that is still suspended needs in turn
 * whatever its expression does. */
#include "optimize/pass.h"

static void reach_whole(Reach *reach, Object *object);

Reach reach_begin(Pass *pass, bool is_deep) {
  return (Reach){.pass = pass, .visit = ++pass->optimizer->visits, .is_deep = is_deep};
}

bool is_passed_in_heap(const Reach *reach, const Object *object) {
  if (!object->formation || object->twin.state.lazy || reach->boxes_all) return true;
  const FormationFacts *facts = facts_of(reach->pass->optimizer, object->formation);
  return facts->must_share || (facts->is_used_partial && object->is_observed && is_partial(object));
}

/* An atom that is costly and pure belongs in the heap, which remembers its result. */
bool is_passed_boxed(const Reach *reach, const Object *object) {
  if (is_passed_in_heap(reach, object)) return true;
  const Atom *atom = object->formation->atom;
  if (atom && (atom->once || atom->purity == PURITY_SAFE || atom->purity == PURITY_PURE))
    return true;
  return facts_of(reach->pass->optimizer, object->formation)->nests;
}

static bool is_exposed(const Reach *reach, const Object *object) {
  return !object->formation ||
         flow_is_reached_as_parent(reach->pass->optimizer->flow, object->formation);
}

static bool is_first_visit(Reach *reach, size_t *visit) {
  if (*visit == reach->visit) return false;
  *visit = reach->visit;
  return true;
}

/* Tells whether the reach goes on inside the object. */
static bool enter(Reach *reach, Object *object, Need need) {
  if (object->is_foreign) return false;
  if (reach->is_deep && is_passed_in_heap(reach, object)) {
    VECTOR_PUSH(reach->pass->scratch, reach->heap, (HeapNeed){object, need});
    return false;
  }
  if (is_first_visit(reach, &object->visit)) {
    VECTOR_PUSH(reach->pass->scratch, reach->objects, object);
    if (is_exposed(reach, object)) reach_whole(reach, object);
  }
  return true;
}

static void reach_cell(Reach *reach, Cell *cell) {
  if (!is_first_visit(reach, &cell->visit)) return;
  VECTOR_PUSH(reach->pass->scratch, reach->cells, cell);
  CellState state = cell->state;
  bool is_own = is_virtual(cell->scope) && cell->scope.object == cell->owner;
  /* Within a cycle, a cell may have gone to the twin before the cells that it needs. */
  bool is_ahead = state.status == CELL_REMOTE && !reach->is_deep;
  if (is_own && (state.status == CELL_SUSPENDED || state.status == CELL_SPENT || is_ahead))
    reach_needs(reach, cell->owner, needs_of_expr(&reach->pass->optimizer->needs, cell->expr));
  if (reach->is_deep && state.status == CELL_RESOLVED && is_virtual(state.value) &&
      !is_passed_boxed(reach, state.value.object))
    reach_need(reach, state.value.object, (Need){NEED_WHOLE, state.value.object->formation, NULL});
}

/* Returns the parent if the reach can go on there. */
static Object *reach_parent(Reach *reach, Object *object) {
  Cell *link = &object->parent;
  if (link->state.status != CELL_RESOLVED) return NULL;
  Object *parent = is_virtual(link->state.value) ? link->state.value.object : NULL;
  if (is_first_visit(reach, &link->visit)) {
    VECTOR_PUSH(reach->pass->scratch, reach->cells, link);
    if (parent) enter(reach, parent, (Need){NEED_NOTHING, parent->formation, NULL});
  }
  return parent;
}

static void reach_attribute(Reach *reach, Object *object, const Attribute *attribute) {
  size_t index = (size_t)(attribute - object->formation->attributes.items);
  if (attribute->slot >= 0)
    reach_cell(reach, &object->cells[attribute->slot]);
  else if (is_first_visit(reach, &object->attribute_visits[index]))
    reach_needs(reach, object,
                needs_of_formation(&reach->pass->optimizer->needs, attribute->formation));
}

static void reach_whole(Reach *reach, Object *object) {
  if (!is_first_visit(reach, &object->whole_visit)) return;
  for (size_t i = 0; i < object->count; i++) reach_cell(reach, &object->cells[i]);
  if (!object->formation) return;
  reach_needs(reach, object, needs_of_formation(&reach->pass->optimizer->needs, object->formation));
  CellState parent = object->parent.state;
  bool is_hidden = is_virtual(parent.value) && !is_exposed(reach, parent.value.object);
  if (!is_hidden) reach_parent(reach, object);
}

/* Whether copies of a formation, and all that they lead to, have no use for the copies around them.
 * Cycles count as yes, so only the answer that `seen` started with can be kept. */
static bool ignores_parent(Optimizer *optimizer, const Formation *formation, Map *seen) {
  if (map_get_bytes(seen, &formation->id, sizeof formation->id)) return true;
  map_put_bytes(seen, &formation->id, sizeof formation->id, seen);
  for (const Formation *outer = formation->outer; outer; outer = outer->outer)
    if (flow_is_reached_as_parent(optimizer->flow, outer) || outer->native) return false;
  const Needs *needs = needs_of_formation(&optimizer->needs, formation);
  for (size_t i = 0; i < needs->count; i++) {
    const Attribute *attribute = needs->items[i].attribute;
    if (!attribute || !attribute->formation) return false;
    const FormationFacts *known = facts_of(optimizer, attribute->formation);
    if (known->is_parent_judged ? !known->ignores_parent
                                : !ignores_parent(optimizer, attribute->formation, seen))
      return false;
  }
  return true;
}

/* Such a need is for a sibling that is as good as a top-level object. */
static bool is_vacuous(Reach *reach, Need need) {
  const Formation *formation = need.attribute ? need.attribute->formation : NULL;
  if (!formation) return false;
  FormationFacts *facts = facts_of(reach->pass->optimizer, formation);
  if (!facts->is_parent_judged)
    facts->ignores_parent =
        ignores_parent(reach->pass->optimizer, formation, &(Map){.arena = reach->pass->scratch});
  facts->is_parent_judged = true;
  return facts->ignores_parent;
}

void reach_need(Reach *reach, Object *object, Need need) {
  if (is_vacuous(reach, need)) return;
  while (object && enter(reach, object, need) && object->formation &&
         object->formation != need.owner)
    object = reach_parent(reach, object);
  if (!object || object->visit != reach->visit) return;
  if (need.kind == NEED_WHOLE) reach_whole(reach, object);
  if (need.kind == NEED_PARENT) reach_parent(reach, object);
  if (need.kind == NEED_ATTRIBUTE && object->formation)
    reach_attribute(reach, object, need.attribute);
}

void reach_needs(Reach *reach, Object *object, const Needs *needs) {
  enter(reach, object, (Need){NEED_NOTHING, object->formation, NULL});
  for (size_t i = 0; i < needs->count; i++) reach_need(reach, object, needs->items[i]);
}
