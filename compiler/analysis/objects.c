/* Abstract objects. There are finitely many, since a parent is part of an identity only where it
 * is lexical, and so chains of identities are no longer than the text is deep. */
#include <assert.h>

#include "analysis/graph.h"

static uint64_t hash_identity(const Identity *is) {
  const void *const parts[] = {is->formation, is->creator, is->site,
                               is->entry,     is->parent,  is->orphan};
  uint64_t hash = hash_word(is->kind * NATIVE_COUNT + is->native, is->filled << 8);
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
    hash = hash_word(hash, (uintptr_t)parts[i]);
  return hash | 1;
}

static bool same_identity(const Identity *a, const Identity *b) {
  return a->kind == b->kind && a->native == b->native && a->formation == b->formation &&
         a->creator == b->creator && a->site == b->site && a->entry == b->entry &&
         a->parent == b->parent && a->orphan == b->orphan && a->filled == b->filled;
}

static Object *intern(Graph *graph, Identity is) {
  if (graph->precision < PRECISION_SITE) is.site = NULL;
  if (graph->precision < PRECISION_PARENT) is.entry = NULL;
  void **first = table_at(&graph->identities, graph->arena, hash_identity(&is));
  for (Object *object = *first; object; object = object->twin)
    if (same_identity(&object->is, &is)) return object;
  Object *object = ARENA_NEW(graph->arena, Object);
  *object = (Object){.is = is, .id = (uint32_t)graph->objects.count, .twin = *first};
  *first = object;
  VECTOR_PUSH(graph->arena, graph->objects, object);
  return object;
}

const Formation *object_formation(Graph *graph, const Object *object) {
  return object->is.native ? ir_native(graph->ir, object->is.native) : object->is.formation;
}

bool object_is_copy(const Object *object) { return object->is.formation != NULL; }

bool object_has_filled(const Object *copy, size_t slot) {
  return slot >= TRACKED_VOIDS || copy->is.filled >> slot & 1;
}

bool object_is_data(const Object *object) {
  return object->is.native && object->is.native != NATIVE_TUPLE;
}

bool object_is_bottom(const Graph *graph, const Object *object) {
  return graph->bottom && object->is.formation == graph->bottom->is.formation;
}

bool object_holds(Graph *graph, const Object *object, const Name *name) {
  const Formation *formation = object_formation(graph, object);
  return formation && formation_holds(graph->ir, formation, name);
}

bool expr_is_standard(const Expr *expr) {
  return expr->module->unit->is_standard && !(expr->scope && expr->scope->in_test);
}

const Expr *place_site(Place place) {
  assert(place.self);
  return place.expr && !expr_is_standard(place.expr) ? place.expr : place.self->is.site;
}

/* Atoms and the methods of data are too small to be a context, and stay in that of their caller. */
static const Expr *entry_to(const Formation *formation, Place place) {
  if (place.expr && !expr_is_standard(place.expr)) return NULL;
  const Formation *top = formation ? formation->module->definition.formation : NULL;
  bool enters = place.expr && top && !top->native && !formation->atom &&
                formation->module != place.expr->module;
  return enters ? place.expr : place.self->is.entry;
}

Node *object_parents(Graph *graph, Object *object) {
  if (object->is.parent) return node_of(graph, object->is.parent);
  if (!object_is_copy(object))
    return node_of(graph, object == graph->unknown ? object : graph->package);
  if (!object->parents) object->parents = node_new(graph);
  return object->parents;
}

/* Slots */

static void pass_shared(Graph *graph, Rule *rule, Object *object) {
  node_add(graph, rule->target, object);
  if (object->is.orphan) node_add(graph, rule->target, object->is.orphan);
}

void share(Graph *graph, Node *source, Node *target) {
  rule_add(graph, (Rule){.react = pass_shared, .source = source, .target = target});
}

Node *object_slot(Graph *graph, Object *object, size_t slot) {
  if (!object->slots) {
    size_t count = object_formation(graph, object)->slots + (object->is.native ? TUPLE_SLOTS : 0);
    object->slots = ARENA_ARRAY(graph->arena, Node *, count);
  }
  if (!object->slots[slot]) {
    object->slots[slot] = node_lazy(graph, (Place){0});
    object->slots[slot]->owner = object;
  }
  return object->slots[slot];
}

size_t slot_count(Graph *graph, const Object *object) {
  if (!object->slots) return 0;
  return object_formation(graph, object)->slots + (object->is.native ? TUPLE_SLOTS : 0);
}

const Node *slot_node(const Object *object, size_t slot) {
  return object->slots ? object->slots[slot] : NULL;
}

const Node *decoratee_node(const Object *object) {
  const Formation *formation = object->is.formation;
  if (object->decoratee || !formation || formation->decoratee_slot < 0) return object->decoratee;
  const Node *slot = slot_node(object, (size_t)formation->decoratee_slot);
  return slot && slot->is_awake ? slot : NULL;
}

bool is_walked_anew(const Object *object) {
  const Formation *formation = object->is.formation;
  if (!formation) return false;
  return formation->atom ? !formation->atom->once : formation->decoratee_slot < 0;
}

bool slot_remembers(const Object *object, size_t slot) {
  if (object->is.native) return slot < TUPLE_SLOTS;
  bool is_result = (int)slot == object->is.formation->decoratee_slot && is_walked_anew(object);
  return !is_result && !object->is.orphan;
}

static void pass_duplicate(Graph *graph, Rule *rule, Object *object) {
  (void)rule;
  if (object_is_copy(object) || object->is.native == NATIVE_TUPLE)
    node_add(graph, graph->duplicated, object);
}

/* What the voids of a duplicate hold is duplicated too. */
static void on_duplicated(Graph *graph, Rule *rule, Object *object) {
  (void)rule;
  const Formation *formation = object->is.formation;
  object->is_observed = object->is_handled = true;
  for (size_t i = 0; i < (formation ? formation->voids : TUPLE_SLOTS); i++)
    if (!formation || object_has_filled(object, i))
      rule_overhear(graph,
                    (Rule){.react = pass_duplicate, .source = object_slot(graph, object, i)});
}

/* Voids that look empty are shared too, since C may fill them if the original escapes. */
static void inherit_voids(Graph *graph, Object *original, Object *copy) {
  uint64_t given = copy->is.filled & ~original->is.filled;
  for (size_t i = 0; i < original->is.formation->voids; i++)
    if (i >= TRACKED_VOIDS || !(given >> i & 1))
      share(graph, object_slot(graph, original, i), object_slot(graph, copy, i));
  original->is_observed = true;
  if (original->is.filled || original->is.formation->voids > TRACKED_VOIDS)
    node_add(graph, graph->duplicated, original);
}

/* Making objects */

static Object *made(Graph *graph, Identity is, Place place, Object *original) {
  Object *object = intern(graph, is);
  if (!object->maker) object->maker = place.self;
  JOURNAL(graph, makings, (Making){graph->reader ? graph->reader->id : 0, place, object, original});
  return object;
}

Object *object_copy(Graph *graph, const Formation *formation, Object *parent, Place place) {
  bool is_exact = graph->precision == PRECISION_PARENT || parent == graph->package;
  Object *copy = made(graph,
                      (Identity){.kind = parent ? OBJECT_COPY : OBJECT_ORPHAN,
                                 .formation = formation,
                                 .creator = place.expr,
                                 .site = place_site(place),
                                 .entry = entry_to(formation, place),
                                 .parent = is_exact ? parent : NULL},
                      place, NULL);
  if (parent && !is_exact) node_add(graph, object_parents(graph, copy), parent);
  return copy;
}

Object *object_applied(Graph *graph, Object *original, uint64_t filled, Place place,
                       bool by_runtime) {
  Identity is = original->is;
  is.creator = place.expr;
  is.site = place_site(place);
  is.entry = entry_to(is.formation, place);
  is.orphan = NULL;
  is.filled = filled;
  Object *copy = made(graph, is, place, by_runtime ? original : NULL);
  if (by_runtime && graph->journal) copy->is_handled = copy->is_observed = true;
  if (is.kind == OBJECT_COPY && !is.parent)
    connect(graph, object_parents(graph, original), object_parents(graph, copy));
  inherit_voids(graph, original, copy);
  return copy;
}

Object *object_adopt(Graph *graph, Object *orphan, Object *parent) {
  Identity is = orphan->is;
  is.kind = OBJECT_COPY;
  is.orphan = orphan;
  Object *copy = intern(graph, is);
  if (!object_parents(graph, copy)->count) inherit_voids(graph, orphan, copy);
  node_add(graph, copy->parents, parent);
  return copy;
}

Object *object_generic(Graph *graph, const Formation *formation, Object *parent) {
  Object *copy = intern(
      graph,
      (Identity){
          .kind = OBJECT_COPY, .formation = formation, .parent = parent, .filled = UINT64_MAX});
  for (size_t i = 0; i < formation->voids; i++)
    node_add(graph, object_slot(graph, copy, i), graph->unknown);
  return copy;
}

Object *object_tuple(Graph *graph, Place place, bool may_be_empty) {
  return made(graph,
              (Identity){.kind = OBJECT_NATIVE,
                         .native = NATIVE_TUPLE,
                         .creator = place.expr,
                         .site = place_site(place),
                         .entry = entry_to(NULL, place),
                         .filled = !may_be_empty},
              place, NULL);
}

Object *object_tuple_of(Graph *graph, Place place, Node *elements) {
  Object *tuple = object_tuple(graph, place, true);
  for (size_t i = TUPLE_REST; i <= TUPLE_LAST; i++)
    share(graph, elements, object_slot(graph, tuple, i));
  return tuple;
}

void objects_open(Graph *graph) {
  graph->package = intern(graph, (Identity){.kind = OBJECT_PACKAGE});
  graph->unknown = intern(graph, (Identity){.kind = OBJECT_UNKNOWN});
  const Formation *bottom = ir_bottom(graph->ir);
  if (bottom)
    graph->bottom = object_copy(graph, bottom, graph->package, (Place){NULL, graph->package});
  if (bottom)
    graph->caused = intern(
        graph, (Identity){OBJECT_COPY, .formation = bottom, .parent = graph->package, .filled = 1});
  graph->any_data = node_new(graph);
  for (int native = NATIVE_NUMBER; native < NATIVE_COUNT; native++) {
    if (native == NATIVE_TUPLE) continue;
    graph->data[native] = intern(graph, (Identity){.kind = OBJECT_NATIVE, .native = native});
    node_add(graph, graph->any_data, graph->data[native]);
  }
  graph->hosts = node_new(graph);
  graph->raised = node_new(graph);
  node_add(graph, graph->raised, graph->data[NATIVE_STRING]);
  graph->duplicated = node_new(graph);
  rule_add(graph, (Rule){.react = on_duplicated, .source = graph->duplicated});
}
