/* Making virtual objects: copies, applications, adoptions and tuples. */
#include "optimize/pass.h"

static Object *allocate(Pass *pass, size_t count, const void *origin) {
  Object *object = ARENA_NEW(pass->scratch, Object);
  object->origin = origin;
  object->count = count;
  object->cells = ARENA_ARRAY(pass->scratch, Cell, count);
  for (size_t i = 0; i < count; i++)
    object->cells[i] = (Cell){.state = {.status = CELL_EMPTY}, .owner = object, .key = {origin, i}};
  object->parent = (Cell){.state = {.status = CELL_EMPTY}, .owner = object};
  pass->fuel -= pass->fuel > count / 8 ? count / 8 : pass->fuel;
  return object;
}

Object *object_new(Pass *pass, const Formation *formation, const void *origin) {
  Object *object = allocate(pass, formation->slots, origin);
  object->formation = formation;
  object->attribute_visits = ARENA_ARRAY(pass->scratch, size_t, formation->attributes.count);
  for (size_t i = formation->voids; i < object->count; i++)
    object->cells[i].state.status = CELL_SUSPENDED;
  for (size_t i = formation->voids; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    if (!attribute->value) continue;
    object->cells[attribute->slot].expr = attribute->value;
    object->cells[attribute->slot].scope = virtual_value(object);
  }
  return object;
}

static bool has_known_parent(const Formation *formation) {
  return formation->is_attribute && formation->outer && !formation->outer->native;
}

Value parent_in_heap(Pass *pass, const Formation *formation, Term *copy) {
  Term *parent = term_of(pass, C_VALUE, "eo_object($)->parent", copy);
  if (has_known_parent(formation))
    return virtual_value(object_from_heap(pass, formation->outer, parent));
  Value value = unknown_value(parent);
  value.shape.is_orphan = formation->outer || !formation->is_attribute;
  return value;
}

Object *object_from_heap(Pass *pass, const Formation *formation, Term *term) {
  Object *object = object_new(pass, formation, NULL);
  object->is_foreign = object->is_observed = true;
  object->twin.state = (CellState){.status = CELL_LAZY, .lazy = term};
  object->parent.state.status = CELL_REMOTE;
  if (has_known_parent(formation))
    object->parent.state =
        (CellState){.status = CELL_RESOLVED, parent_in_heap(pass, formation, term)};
  for (size_t i = 0; i < object->count; i++)
    if (i < formation->voids || !cell_is_stateless(&object->cells[i]))
      object->cells[i].state = (CellState){.status = CELL_REMOTE, .is_shared = true};
  return object;
}

Object *object_around(Pass *pass, const Formation *formation, Value content) {
  Object *object = object_new(pass, formation, formation);
  object->is_observed = flow_is_observed(pass->optimizer->flow, formation, NULL);
  object->parent.state =
      (CellState){.status = CELL_RESOLVED, unknown_value(term_of(pass, C_VALUE, "EO_PACKAGE"))};
  object->cells->state = (CellState){.status = CELL_RESOLVED, content};
  follow_hints(pass, object);
  return object;
}

/* Stands for a parent of which only formations are taken, and only such as need nothing of it. */
static Object *object_absent(Pass *pass, const Formation *formation) {
  Object *object = object_new(pass, formation, NULL);
  object->parent.state.status = CELL_ABSENT;
  for (size_t i = 0; i < object->count; i++) object->cells[i].state.status = CELL_ABSENT;
  return object;
}

const Expr *blame_for(const Expr *expr, Value scope) {
  if (expr && !expr->module->unit->in_library) return expr;
  return is_virtual(scope) ? scope.object->blame : NULL;
}

static void descend(Pass *pass, Object *object, const Expr *creator, Value scope) {
  const Formation *formation = object->formation;
  const Lineage *outer = is_virtual(scope) ? scope.object->lineage : NULL;
  Lineage lineage = {creator, formation, outer};
  object->lineage = arena_copy(pass->scratch, &lineage, sizeof lineage);
  object->blame = blame_for(creator, scope);
  object->is_observed =
      !creator || !creator->scope || flow_is_observed(pass->optimizer->flow, formation, creator);
  while (outer && (outer->creator != creator || outer->formation != formation))
    outer = outer->outer;
  FormationFacts *facts = outer ? facts_of(pass->optimizer, formation) : NULL;
  if (facts && !facts->is_recursive) facts->is_recursive = pass->is_stale = true;
}

void follow_hints(Pass *pass, Object *object) {
  const Formation *formation = object->formation;
  for (size_t i = 0; formation && i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    if (attribute->slot < 0) continue;
    Cell *cell = &object->cells[attribute->slot];
    if (cell->state.status == CELL_SUSPENDED && cell_hint(pass, cell) == HINT_REMOTE)
      share_one(pass, object, (Need){NEED_ATTRIBUTE, formation, attribute});
  }
  for (size_t i = 0; i < object->count; i++) {
    Cell *cell = &object->cells[i];
    if (cell->state.status != CELL_SUSPENDED || cell_hint(pass, cell) < HINT_DELAYED) continue;
    if (cell->expr)
      delay(pass, cell, URGENCY_NONE);
    else if (formation && formation->atom->once)
      share_whole(pass, object);
  }
}

/* An argument that takes no evaluation is resolved at once. */
static void fill(Pass *pass, Cell *cell, const Expr *expr, Value scope) {
  cell->expr = expr;
  cell->scope = scope;
  cell->state = (CellState){.status = CELL_SUSPENDED};
  if (expr_is_immediate(expr))
    cell->state =
        (CellState){.status = CELL_RESOLVED, unfold(pass, expr, scope, goal(GOAL_RESOLVE))};
}

static bool is_vacant(const Object *object, size_t slot, const size_t *taken, size_t count) {
  for (size_t i = count; i-- > 0;)
    if (taken[i] == slot) return false;
  return object->cells[slot].state.status == CELL_EMPTY;
}

/* Whether the arguments of an application all go to voids that are empty. */
static bool find_voids(const Object *object, const Expr *application, size_t *slots) {
  const Formation *formation = object->formation;
  for (size_t i = 0; i < application->count; i++) {
    const Argument *argument = &application->arguments[i];
    const Attribute *named = argument->name ? formation_find(formation, argument->name) : NULL;
    if (argument->name && (!named || named->kind != ATTRIBUTE_VOID)) return false;
    size_t slot = named ? (size_t)named->slot : argument->index;
    if (formation_gathers(formation, argument)) {
      slots[i] = formation->voids - 1;
      return expr_is_positional(application) && is_vacant(object, slots[i], slots, i);
    }
    while (formation->next_void && !named && slot < formation->voids &&
           !is_vacant(object, slot, slots, i))
      slot++;
    if (slot >= formation->voids || !is_vacant(object, slot, slots, i)) return false;
    slots[i] = slot;
  }
  return true;
}

/* A terminated computation takes one argument at most, and in a way of its own. */
static bool is_applied_as_usual(const Pass *pass, const Object *object, const Expr *application) {
  if (object->formation != ir_bottom(pass->ir)) return true;
  return application->count == 1 && expr_is_positional(application) &&
         object->cells[0].state.status == CELL_EMPTY;
}

/* The tuple of the arguments from `first` on. */
static Value make_tuple_from(Pass *pass, const Expr *expr, size_t first, const void *origin,
                             Value scope) {
  Object *tuple = allocate(pass, expr->count - first, origin);
  tuple->parent.state.status = CELL_ABSENT;
  tuple->is_observed = true;
  for (size_t i = first; i < expr->count; i++)
    fill(pass, &tuple->cells[i - first], expr->arguments[i].value, scope);
  follow_hints(pass, tuple);
  return virtual_value(tuple);
}

static void fill_voids(Pass *pass, Object *object, const Step *application, const size_t *slots) {
  const Expr *expr = application->expr;
  size_t i = 0;
  for (; i < expr->count && !formation_gathers(object->formation, &expr->arguments[i]); i++)
    fill(pass, &object->cells[slots[i]], expr->arguments[i].value, application->scope);
  if (i < expr->count) {
    Value rest = make_tuple_from(pass, expr, i, &expr->arguments[i], application->scope);
    object->cells[slots[i]].state = (CellState){.status = CELL_RESOLVED, rest};
  }
  descend(pass, object, expr, application->scope);
  follow_hints(pass, object);
}

Value make_copy(Pass *pass, const Formation *formation, const Value *parent, const Expr *creator,
                Value scope, const Step *steps) {
  bool is_applied = steps->kind == STEP_APPLY;
  assert(!is_applied || steps->expr);
  const void *origin = is_applied ? steps->expr : creator;
  Object *object = object_new(pass, formation, origin ? origin : formation);
  if (parent) object->parent.state = (CellState){.status = CELL_RESOLVED, *parent};
  size_t *slots = is_applied ? ARENA_ARRAY(pass->scratch, size_t, steps->expr->count) : NULL;
  if (is_applied && is_applied_as_usual(pass, object, steps->expr) &&
      find_voids(object, steps->expr, slots)) {
    fill_voids(pass, object, steps, slots);
    return resume(pass, virtual_value(object), steps->next);
  }
  descend(pass, object, creator, scope);
  if (!formation->voids) follow_hints(pass, object);
  return resume(pass, virtual_value(object), steps);
}

Value make_tuple(Pass *pass, const Expr *expr, Value scope) {
  if (!expr->count)
    return native_value(NATIVE_TUPLE, term_of(pass, C_VALUE, "EO_VALUE(&eo_empty_tuple)"));
  return make_tuple_from(pass, expr, 0, expr, scope);
}

static Object *duplicate(Pass *pass, Object *original, const void *origin);

/* Gives `never` if only the runtime can do it. */
static Value duplicate_argument(Pass *pass, Value value) {
  if (is_data(value)) return value;
  if (!is_virtual(value) || !value.object->formation) {
    Term *tuple = term_of(pass, C_VALUE, "eo_duplicate_tuple(eo, $)", as_boxed(pass, value));
    return native_value(NATIVE_TUPLE, emit_let(pass, HAZARD_NONE, "tuple", tuple));
  }
  Object *copy = duplicate(pass, value.object, NULL);
  if (copy) follow_hints(pass, copy);
  return copy ? virtual_value(copy) : never;
}

/* A copy with nothing resolved, as eo_duplicate makes it; NULL if only the runtime can. */
static Object *duplicate(Pass *pass, Object *original, const void *origin) {
  if (!original->formation || (original->is_foreign && original->formation->voids)) return NULL;
  Object *copy = object_new(pass, original->formation, origin ? origin : original->origin);
  copy->parent.state =
      (CellState){.status = original->parent.state.status, original->parent.state.value};
  if (copy->parent.state.status == CELL_REMOTE) return NULL;
  copy->lineage = original->lineage;
  copy->blame = original->blame;
  copy->is_observed = true;
  for (size_t i = 0; i < copy->formation->voids; i++) {
    Cell *cell = &original->cells[i];
    if (cell->state.status == CELL_EMPTY) continue;
    if (cell->state.status == CELL_SUSPENDED) evaluate_early(pass, cell);
    if (cell->state.status != CELL_RESOLVED || is_unknown(cell->state.value)) return NULL;
    Value value = cell->state.value;
    if (cell->state.depth > pass->taint) pass->taint = cell->state.depth;
    if (!copy->formation->is_shallow) value = duplicate_argument(pass, value);
    if (is_never(value)) return NULL;
    copy->cells[i].state = (CellState){.status = CELL_RESOLVED, value};
  }
  return copy;
}

static Value apply_generally(Pass *pass, Value head, const Step *application) {
  const Expr *expr = application->expr;
  Term *subject = as_boxed(pass, head);
  Value arguments = make_tuple(pass, expr, application->scope);
  Terms lazy = {0};
  for (size_t i = 0; i < expr->count; i++)
    VECTOR_PUSH(pass->arena, lazy, lazy_term(pass, &arguments.object->cells[i]));
  remark(pass, expr, "what is applied here is not known until run time", NULL);
  Term *bindings = term_new(pass, (Term){.kind = TERM_BINDINGS, .type = C_VOID, .expr = expr});
  Value result =
      unknown_value(emit_let(pass, HAZARD_FAILS, "applied",
                             term_of(pass, C_VALUE, "eo_apply(eo, $, $, $, $)", subject,
                                     term_site(pass, blame_for(expr, application->scope), NULL),
                                     term_array(pass, lazy), bindings)));
  result.shape.is_orphan = expr_may_be_orphan(expr);
  return result;
}

Value apply(Pass *pass, Value head, const Step *application) {
  const Expr *expr = application->expr;
  size_t *slots = ARENA_ARRAY(pass->scratch, size_t, expr->count);
  Object *copy = NULL;
  if (is_virtual(head) && head.object->formation && is_applied_as_usual(pass, head.object, expr) &&
      find_voids(head.object, expr, slots))
    copy = duplicate(pass, head.object, expr);
  if (!copy) return apply_generally(pass, head, application);
  fill_voids(pass, copy, application, slots);
  return virtual_value(copy);
}

Value adopt(Pass *pass, Value value, Value holder) {
  bool is_orphan =
      is_virtual(value) ? value.object->parent.state.status == CELL_EMPTY : value.shape.is_orphan;
  if (!is_orphan) return value;
  Object *copy = is_virtual(value) ? duplicate(pass, value.object, NULL) : NULL;
  if (copy) {
    copy->parent.state = (CellState){.status = CELL_RESOLVED, holder};
    if (!copy->formation->voids) follow_hints(pass, copy);
    return virtual_value(copy);
  }
  Term *orphan = as_boxed(pass, value);
  Term *parent =
      is_virtual(holder) ? share_needs(pass, holder.object, &(Needs){0}) : as_boxed(pass, holder);
  return unknown_value(emit_let(pass, HAZARD_NONE, "adopted",
                                term_of(pass, C_VALUE, "eo_adopt(eo, $, $)", orphan, parent)));
}

Value parent_of(Pass *pass, Value value, const Expr *expr) {
  if (is_never(value)) return never;
  if (is_virtual(value) && value.object->parent.state.status == CELL_ABSENT && expr->formation)
    return virtual_value(object_absent(pass, expr->formation));
  if (is_virtual(value) && value.object->parent.state.status == CELL_RESOLVED)
    return value.object->parent.state.value;
  Term *child =
      is_virtual(value) ? share_needs(pass, value.object, &(Needs){0}) : as_boxed(pass, value);
  Value parent =
      unknown_value(expr->formation ? term_of(pass, C_VALUE, "eo_object($)->parent", child)
                                    : emit_let(pass, HAZARD_FAILS, "parent",
                                               term_of(pass, C_VALUE, "eo_parent(eo, $, $)", child,
                                                       term_site(pass, expr, NULL))));
  parent.shape.is_orphan = expr_may_be_orphan(expr);
  return parent;
}
