#include "check/doubts.h"

#include "check/chains.h"
#include "check/values.h"
#include "ir/verbs.h"

/* What is known of an abstract object. */
typedef struct Standing {
  bool is_mixed;    /* it is in a slot or at a use with other kinds, or is behind one that is */
  bool is_stored;   /* an atom takes it out of a tuple or a table, with other kinds */
  bool is_applied;  /* it is given arguments somewhere */
  bool is_singled;  /* a use meets it, and no other kind */
  bool is_possible; /* it is made only if one of several objects is the one that arrives */
} Standing;

/* The one thing that has been met somewhere, unless there are several. */
typedef struct Sole {
  const void *first;
  bool has_others;
} Sole;

struct Doubts {
  Graph *graph;
  Standing *standings; /* by object */
  bool *is_guarded;    /* by expression: a failure in it is caught */
  Table guarded_voids;
  Map soles;
  VECTOR(Object *) mixed; /* those whose decoratees are still to be marked */
};

typedef enum Topic { CALLEES, SUBJECTS, TUPLES } Topic;

static Sole *sole_at(Doubts *doubts, const void *what, const void *where, Topic topic) {
  const uintptr_t key[] = {(uintptr_t)what, (uintptr_t)where, topic};
  Sole *sole = map_get_bytes(&doubts->soles, key, sizeof key);
  if (sole) return sole;
  sole = ARENA_NEW(doubts->graph->arena, Sole);
  map_put_bytes(&doubts->soles, key, sizeof key, sole);
  return sole;
}

static void meet(Sole *sole, const void *thing) {
  if (!sole->first) sole->first = thing;
  sole->has_others |= sole->first != thing;
}

const Expr *judged_site(Place place) {
  return place.expr && expr_is_authored(place.expr) ? place.expr : place_site(place);
}

/* Several kinds of object at one place */

/* A condition is expected to go both ways, so the two truth values are one kind. */
static const void *kind_of(Graph *graph, const Object *object) {
  const Formation *formation = object_formation(graph, object);
  const Formation *top = formation ? formation->module->definition.formation : NULL;
  bool is_truth = top && (top->native == NATIVE_TRUE || top->native == NATIVE_FALSE);
  return is_truth ? (const void *)graph : formation;
}

static void note_callees(Doubts *doubts, const Use *use) {
  Graph *graph = doubts->graph;
  const Node *callees = use->kind == USE_APPLY ? use->subject : use->found;
  Sole *sole = sole_at(doubts, use->place.expr, place_site(use->place), CALLEES);
  for (size_t i = 0; i < callees->count; i++) {
    const Object *callee = callees->objects[i];
    if (use->kind == USE_APPLY) doubts->standings[callee->id].is_applied = true;
    if (use->kind == USE_APPLY ? object_is_copy(callee) && !object_is_bottom(graph, callee)
                               : object_holds(graph, callee, use->place.expr->name))
      meet(sole, kind_of(graph, callee));
  }
}

static bool is_uniform(Graph *graph, const Node *node) {
  for (size_t i = 1; i < node->count; i++) {
    const Object *a = node->objects[0], *b = node->objects[i];
    if (kind_of(graph, a) != kind_of(graph, b) || a->is.filled != b->is.filled) return false;
  }
  return true;
}

static void mix(Doubts *doubts, const Node *node) {
  for (size_t i = 0; node && i < node->count; i++) {
    Standing *standing = &doubts->standings[node->objects[i]->id];
    if (!standing->is_mixed) VECTOR_PUSH(doubts->graph->arena, doubts->mixed, node->objects[i]);
    standing->is_mixed = true;
  }
}

static void note_mixed(Doubts *doubts, const Node *node) {
  if (node && !is_uniform(doubts->graph, node)) mix(doubts, node);
}

static bool walks_subject(const Use *use) {
  return use->kind == USE_DATA || (use->kind == USE_DISPATCH && !use->place.expr->attribute);
}

/* What arrives at an expression, for all the callers that are judged together. */
static Sole *arrivals_at(Doubts *doubts, const Use *use) {
  return sole_at(doubts, use->place.expr, judged_site(use->place), SUBJECTS);
}

static void note_use(Doubts *doubts, const Use *use) {
  if (use->kind == USE_APPLY || (use->kind == USE_DISPATCH && walks_subject(use)))
    note_callees(doubts, use);
  if (use->kind == USE_ELEMENTS)
    meet(sole_at(doubts, use->place.self, use->place.expr, TUPLES), use->subject->owner);
  if (!walks_subject(use) || !use->subject->count) return;
  note_mixed(doubts, use->subject);
  Sole *sole = arrivals_at(doubts, use);
  meet(sole, kind_of(doubts->graph, use->subject->objects[0]));
  sole->has_others |= !is_uniform(doubts->graph, use->subject);
}

static void single_out(Doubts *doubts, const Node *node) {
  for (size_t i = 0; node && i < node->count; i++)
    doubts->standings[node->objects[i]->id].is_singled = true;
}

static void note_singled(Doubts *doubts, const Use *use) {
  Graph *graph = doubts->graph;
  if (walks_subject(use) && !arrivals_at(doubts, use)->has_others) single_out(doubts, use->subject);
  if (use->kind != USE_ELEMENTS || elements_are_mixed(doubts, use)) return;
  const Element *element = *table_at(&graph->elements, graph->arena, use->subject->id);
  for (; element; element = element->next)
    if (element->lazy->value && is_uniform(graph, element->lazy->value))
      single_out(doubts, element->lazy->value);
}

static void spread_mixed(Doubts *doubts) {
  while (doubts->mixed.count) {
    Object *object = doubts->mixed.items[--doubts->mixed.count];
    if (!doubts->standings[object->id].is_singled) mix(doubts, chain_next(doubts->graph, object));
  }
}

/* The user's own code is judged with all its callers together, and the library's for each site. So
 * what the library does for an object that only may arrive has no other to excuse it. An object is
 * made after its maker and its parent. */
static void note_possible(Doubts *doubts, const Object *object) {
  const Object *maker = object->maker, *parent = object->is.parent;
  const Expr *creator = object->is.creator;
  if (!object_is_copy(object) || !maker || !object->is.formation->unit->is_standard) return;
  bool is_by_library = !creator || !expr_is_authored(creator);
  doubts->standings[object->id].is_possible =
      (creator && sole_at(doubts, creator, object->is.site, CALLEES)->has_others) ||
      (is_by_library && doubts->standings[maker->id].is_possible) ||
      (parent && doubts->standings[parent->id].is_possible);
}

static void note_stored(Doubts *doubts, const Node *results) {
  if (!results || is_uniform(doubts->graph, results)) return;
  for (size_t i = 0; i < results->count; i++)
    doubts->standings[results->objects[i]->id].is_stored = true;
}

/* Failures that are expected */

static void guard(Doubts *doubts, const Expr *expr);

static void guard_formation(Doubts *doubts, const Formation *formation) {
  FOR_EACH(attribute, formation->attributes) {
    if (attribute.value) guard(doubts, attribute.value);
    if (attribute.formation) guard_formation(doubts, attribute.formation);
  }
}

static void guard_arguments(Doubts *doubts, const Attribute *filled) {
  void **is_done = table_at(&doubts->guarded_voids, doubts->graph->arena, (uintptr_t)filled);
  if (*is_done) return;
  *is_done = doubts;
  FOR_EACH(object, doubts->graph->objects) {
    bool is_owner = object_is_copy(object) && object->is.formation == filled->owner;
    const Expr *argument = is_owner ? argument_for(object, filled) : NULL;
    if (argument) guard(doubts, argument);
  }
}

/* The text of an expression, with that of the attributes that it names, and of the arguments that
 * fill the voids that it names. */
static void guard(Doubts *doubts, const Expr *expr) {
  if (doubts->is_guarded[expr->id]) return;
  doubts->is_guarded[expr->id] = true;
  const Attribute *named = expr->attribute;
  if (named && named->kind == ATTRIBUTE_VOID && expr_is_authored(expr))
    guard_arguments(doubts, named);
  if (named && named->value) guard(doubts, named->value);
  if (named && named->formation && (attribute_is_made_up(named) || !named->formation->voids))
    guard_formation(doubts, named->formation);
  if (expr->kind == EXPR_FORMATION) guard_formation(doubts, expr->formation);
  if (expr->subject) guard(doubts, expr->subject);
  for (size_t i = 0; expr->arguments && i < expr->count; i++)
    guard(doubts, expr->arguments[i].value);
}

/* Whether the atom tries its first operand, and goes on if that fails. */
static bool is_guard(const Atom *atom) {
  if (!atom->flow.count || !atom->operands.count || atom->operands.items[0].type != TYPE_LAZY)
    return false;
  return atom->flow.items[0]->verb == VERB_CATCHES || atom->flow.items[0]->verb == VERB_RECOVERS;
}

static void note_guarded(Doubts *doubts, const Object *atom) {
  const Expr *creator = atom->is.creator;
  if (!is_guard(atom->is.formation->atom) || !creator) return;
  const Expr *tried = argument_for(atom, &atom->is.formation->attributes.items[0]);
  /* The library's own `try` only cleans up and fails again, but its `recovered` is meant. */
  const Atom *guarding = atom->is.formation->atom;
  bool recovers = guarding->flow.items[guarding->flow.count - 1]->verb == VERB_RECOVERS;
  if (tried && (recovers || expr_is_authored(creator))) guard(doubts, tried);
}

Doubts *doubts_gather(Graph *graph) {
  Arena *arena = graph->arena;
  Doubts *doubts = ARENA_NEW(arena, Doubts);
  *doubts = (Doubts){.graph = graph, .soles.arena = arena};
  doubts->standings = ARENA_ARRAY(arena, Standing, graph->objects.count);
  doubts->is_guarded = ARENA_ARRAY(arena, bool, graph->ir->expressions.count);
  for (size_t i = 0; i < graph->uses.count; i++) note_use(doubts, &graph->uses.items[i]);
  for (size_t i = 0; i < graph->uses.count; i++) note_singled(doubts, &graph->uses.items[i]);
  FOR_EACH(object, graph->objects) {
    note_possible(doubts, object);
    if (!object_is_copy(object)) continue;
    for (size_t i = 0; object->slots && i < object->is.formation->slots; i++)
      note_mixed(doubts, object->slots[i]);
    if (!object->is.formation->atom) continue;
    note_stored(doubts, chain_next(graph, object));
    note_guarded(doubts, object);
  }
  spread_mixed(doubts);
  return doubts;
}

/* The questions */

/* Whether the text names the formation or writes it out, and gives it no argument: that is how a
 * function is handed on. A method that is taken and left without arguments is more likely a slip.
 */
static bool is_function(const Object *copy) {
  const Expr *creator = copy->is.creator;
  return creator &&
         (creator->attribute || creator->kind == EXPR_GLOBAL || creator->kind == EXPR_FORMATION);
}

bool copy_is_picked(Doubts *doubts, const Object *copy) {
  const Standing *standing = &doubts->standings[copy->id];
  return !standing->is_singled &&
         (standing->is_applied || standing->is_stored || (standing->is_mixed && is_function(copy)));
}

bool copy_is_stored(Doubts *doubts, const Object *copy) {
  return doubts->standings[copy->id].is_stored;
}

bool elements_are_mixed(Doubts *doubts, const Use *use) {
  return sole_at(doubts, use->place.self, use->place.expr, TUPLES)->has_others;
}

/* The analysis does all that can be done to an escaped object, which the program need not do. */
static bool is_in_escaped(const Object *self) {
  for (; self && !object_is_data(self); self = self->is.parent)
    if (self->has_escaped) return true;
  return false;
}

static bool is_in_library(Place place) { return !place.expr || !expr_is_authored(place.expr); }

/* Over its budget, the analysis lets all users of a library object share their objects. */
static bool is_blurred(const Graph *graph, const Failure *failure) {
  const Formation *formation = failure->object->is.formation;
  return graph->precision != PRECISION_PARENT &&
         (is_in_library(failure->use.place) || (formation && formation->unit->is_standard));
}

static bool is_guarded(const Doubts *doubts, const Expr *expr) {
  return expr && doubts->is_guarded[expr->id];
}

bool use_is_expected(const Doubts *doubts, const Use *use) {
  return is_guarded(doubts, use->place.expr) || is_guarded(doubts, place_site(use->place)) ||
         (use->kind == USE_EMPTY_VOID && is_guarded(doubts, use->subject->objects[0]->is.creator));
}

bool use_is_only_possible(const Doubts *doubts, const Use *use) {
  Place place = use->place;
  return is_in_library(place) && place.self &&
         (is_in_escaped(place.self) || doubts->standings[place.self->id].is_possible);
}

bool failure_is_in_doubt(Doubts *doubts, const Failure *failure) {
  return use_is_only_possible(doubts, &failure->use) || is_blurred(doubts->graph, failure) ||
         use_is_expected(doubts, &failure->use);
}
