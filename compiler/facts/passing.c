/* Which copies are passed, and what is stored in their place. */
#include "facts/survey.h"

static bool is_adopted(const Facts *facts, const Object *object) {
  if (object == facts->graph->unknown) return true;
  bool is_orphan = object->is.orphan || object->is.kind == OBJECT_ORPHAN;
  return is_orphan && facts->formations[object->is.formation->id].facts.is_orphaned;
}

/* Whatever resolves a copy that it does not observe walks on at once. So the effects of a live one
 * keep their order if it is passed, and their number unless it is walked again. */
static bool may_pass(Facts *facts, const Object *object) {
  const Formation *formation = object->is.formation;
  if (formation->native || (!formation->atom && !formation->decoratee)) return false;
  const ObjectFacts *known = of_object(facts, object);
  if (object->is_observed || (known->is_live && known->is_rewalked)) return false;
  const Node *next = decoratee_node(object);
  for (size_t i = 0; next && i < next->count; i++)
    if (is_adopted(facts, next->objects[i])) return false;
  return !class_of(facts, object)->is_exposed;
}

/* One piece of code makes all the copies that have the same class and creator. */
void find_passed(Facts *facts) {
  Graph *graph = facts->graph;
  Table verdicts = {0};
  Creation **shared = ARENA_ARRAY(facts->arena, Creation *, graph->objects.count);
  for (size_t i = 0; i < graph->objects.count; i++) {
    const Object *object = graph->objects.items[i];
    if (!object_is_copy(object)) continue;
    uint64_t key = (uint64_t)(class_of(facts, object)->id + 1) << 32 |
                   (object->is.creator ? object->is.creator->id + 1 : 0);
    void **verdict = table_at(&verdicts, facts->arena, key);
    if (!*verdict)
      *verdict = arena_copy(facts->arena, &(Creation){class_of(facts, object), .is_passed = true},
                            sizeof(Creation));
    shared[i] = *verdict;
    shared[i]->is_passed &= may_pass(facts, object);
    shared[i]->is_observed |= object->is_observed;
    shared[i]->is_walked |= decoratee_node(object) != NULL;
  }
  for (size_t i = 0; i < graph->objects.count; i++) {
    facts->objects[i].creation = shared[i];
    facts->objects[i].is_passed = shared[i] && shared[i]->is_passed;
  }
}

/* An arc from each object to those whose decoratee it can be. */
static Digraph graph_of_decorators(Facts *facts, bool only_passed) {
  Graph *graph = facts->graph;
  Digraph decorators = {.arena = facts->arena, .count = graph->objects.count};
  for (size_t i = 0; i < graph->objects.count; i++) {
    const Node *next = decoratee_node(graph->objects.items[i]);
    if (!next || (only_passed && !facts->objects[i].is_passed)) continue;
    for (size_t j = 0; j < next->count; j++) digraph_add(&decorators, next->objects[j]->id, i);
  }
  return decorators;
}

/* An atom that recovers replaces an atom that runs at each use by its result, but does not replace
 * a copy that decorates one. Where such an atom is kept, its decorators have to be too. */
void keep_around_atoms(Facts *facts) {
  Graph *graph = facts->graph;
  if (!graph->journal->recoveries.count) return;
  bool *leads_to_atom = ARENA_ARRAY(facts->arena, bool, graph->objects.count);
  for (size_t i = 0; i < graph->objects.count; i++) {
    const Object *object = graph->objects.items[i];
    const Atom *atom = object_is_copy(object) ? object->is.formation->atom : NULL;
    leads_to_atom[i] = facts->objects[i].is_live || (atom && !atom->once && object->is_observed);
  }
  Digraph decorators = graph_of_decorators(facts, false);
  digraph_spread(&decorators, leads_to_atom);
  for (size_t i = 0; i < graph->journal->recoveries.count; i++) {
    const Object *atom = graph->journal->recoveries.items[i];
    const Node *results = decoratee_node(atom);
    for (size_t j = 0; j < results->count; j++) {
      Object *object = results->objects[j];
      const Formation *formation = object->is.formation;
      if (!leads_to_atom[object->id]) continue;
      of_object(facts, atom)->class->meets_atoms = true;
      if (formation && (!formation->atom || formation->atom->once)) object->is_observed = true;
    }
  }
}

/* Arrivals */

static bool add_class(Arrivals *arrivals, const Class *class) {
  for (size_t i = 0; i < arrivals->count; i++)
    if (arrivals->classes[i] == class) return false;
  if (arrivals->has_more) return false;
  if (arrivals->count < LISTED_CLASSES)
    arrivals->classes[arrivals->count++] = class;
  else
    arrivals->has_more = true;
  return true;
}

/* Returns whether they grew. */
static bool join(Arrivals *arrivals, const Arrivals *more) {
  bool has_grown = more->kinds & ~arrivals->kinds || more->has_more > arrivals->has_more ||
                   more->has_effects > arrivals->has_effects;
  for (size_t i = 0; i < more->count; i++) has_grown |= add_class(arrivals, more->classes[i]);
  arrivals->kinds |= more->kinds;
  arrivals->has_more |= more->has_more;
  arrivals->has_effects |= more->has_effects;
  return has_grown;
}

void arrivals_add(const Facts *facts, Arrivals *arrivals, const Node *node) {
  for (size_t i = 0; node && i < node->count; i++) {
    const Object *object = node->objects[i];
    join(arrivals, &of_object(facts, object)->reduced);
    arrivals->has_orphan |= is_adopted(facts, object);
  }
}

static Arrivals itself(const Facts *facts, const Object *object, bool has_effects) {
  static const Kinds kinds[] = {
      [NATIVE_NONE] = KIND_RECORD, [NATIVE_NUMBER] = KIND_NUMBER, [NATIVE_STRING] = KIND_STRING,
      [NATIVE_BYTES] = KIND_BYTES, [NATIVE_TUPLE] = KIND_TUPLE,   [NATIVE_FALSE] = KIND_FALSE,
      [NATIVE_TRUE] = KIND_TRUE};
  Arrivals arrivals = {.kinds = kinds[object->is.native], .has_effects = has_effects};
  if (object == facts->graph->unknown) {
    arrivals.kinds = KINDS_OBJECT;
    arrivals.has_more = true;
  } else if (object_is_copy(object) && object->is.formation == ir_bottom(facts->graph->ir)) {
    arrivals.kinds = KIND_BOTTOM;
  } else if (!object->is.native) {
    add_class(&arrivals, class_of(facts, object));
  }
  return arrivals;
}

static void find_adoptions(Facts *facts) {
  const Journal *journal = facts->graph->journal;
  facts->may_adopt = ARENA_ARRAY(facts->arena, bool, facts->graph->ir->expressions.count);
  for (size_t i = 0; i < journal->evaluations.count; i++) {
    const Evaluation *evaluation = &journal->evaluations.items[i];
    for (size_t j = 0; j < evaluation->value->count; j++)
      facts->may_adopt[evaluation->place.expr->id] |=
          is_adopted(facts, evaluation->value->objects[j]);
  }
}

void find_arrivals(Facts *facts) {
  Graph *graph = facts->graph;
  find_adoptions(facts);
  bool *has_effects = ARENA_ARRAY(facts->arena, bool, graph->objects.count);
  for (size_t i = 0; i < graph->objects.count; i++) has_effects[i] = facts->objects[i].is_live;
  Digraph decorators = graph_of_decorators(facts, false);
  digraph_spread(&decorators, has_effects);
  VECTOR(size_t) pending = {0};
  for (size_t i = 0; i < graph->objects.count; i++) {
    if (facts->objects[i].is_passed) continue;
    facts->objects[i].reduced = itself(facts, graph->objects.items[i], has_effects[i]);
    VECTOR_PUSH(facts->arena, pending, i);
  }
  decorators = graph_of_decorators(facts, true);
  for (size_t i = 0; i < pending.count; i++) {
    size_t id = pending.items[i];
    FOR_EACH_ARC(arc, &decorators, id) {
      if (join(&facts->objects[arc->target].reduced, &facts->objects[id].reduced))
        VECTOR_PUSH(facts->arena, pending, arc->target);
    }
  }
}
