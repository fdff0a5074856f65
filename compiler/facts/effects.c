/* Which copies are *live*: a walk through one may have an effect each time, so nothing may be
 * remembered in its place. `cell.get` is live, and so is `1.plus cell.get`, whose atom walks it.
 * `cell.get.plus 1` is not: the read happens once, when `.plus` is resolved. */
#include "facts/survey.h"

/* Sharing */

typedef struct Sharing {
  Facts *facts;
  Objects pending;
} Sharing;

static void rewalk(Sharing *sharing, const Node *node) {
  for (size_t i = 0; node && i < node->count; i++) {
    Object *object = node->objects[i];
    if (!of_object(sharing->facts, object)->is_rewalked)
      VECTOR_PUSH(sharing->facts->arena, sharing->pending, object);
    of_object(sharing->facts, object)->is_rewalked = true;
  }
}

static void share_slots(Sharing *sharing, const Object *object, uint64_t slots) {
  Facts *facts = sharing->facts;
  for (size_t i = 0; i < slot_count(facts->graph, object); i++) {
    const Node *node = slot_node(object, i);
    if (!node || facts->is_shared[node->id] || !slot_remembers(object, i)) continue;
    if (i < MASKED_SLOTS && !(slots >> i & 1)) continue;
    facts->is_shared[node->id] = true;
    rewalk(sharing, node);
  }
}

static uint64_t slots_read_again(const Facts *facts, const Object *object) {
  if (object->is_observed) return UINT64_MAX;
  if (!object_is_copy(object)) return 0;
  if (object->is.formation->native) return UINT64_MAX; /* its atoms walk it as their parent */
  const FormationUse *use = &facts->formations[object->is.formation->id];
  return class_of(facts, object)->reused | (use->facts.nested & use->repeated);
}

static void find_shared(Facts *facts) {
  Graph *graph = facts->graph;
  Sharing sharing = {facts, {0}};
  for (size_t i = 0; i < graph->objects.count; i++)
    share_slots(&sharing, graph->objects.items[i],
                slots_read_again(facts, graph->objects.items[i]));
  FOR_EACH(node, graph->journal->held) rewalk(&sharing, node->value ? node->value : node);
  while (sharing.pending.count) {
    const Object *object = sharing.pending.items[--sharing.pending.count];
    if (is_walked_anew(object) || object->is.native) share_slots(&sharing, object, UINT64_MAX);
    rewalk(&sharing, decoratee_node(object));
  }
}

/* Effects */

static bool *find_sources(Facts *facts) {
  Graph *graph = facts->graph;
  bool *acts = ARENA_ARRAY(facts->arena, bool, graph->node_count + 1);
  for (size_t i = 0; i < graph->objects.count; i++) {
    const Object *object = graph->objects.items[i];
    const Atom *atom = object_is_copy(object) ? object->is.formation->atom : NULL;
    const Node *result = atom ? decoratee_node(object) : NULL;
    if (result) acts[result->id] = atom->purity == PURITY_EFFECT || atom->opaque;
  }
  for (size_t i = 0; graph->escaped && i < graph->journal->nodes.count; i++) {
    const Node *node = graph->journal->nodes.items[i];
    for (size_t j = 0; j < node->count; j++) acts[node->id] |= node->objects[j] == graph->unknown;
  }
  return acts;
}

/* An arc from each node to those that need it, unless it `stops`. */
static Digraph graph_of_readers(Facts *facts, const bool *stops) {
  const Journal *journal = facts->graph->journal;
  Digraph readers = {.arena = facts->arena, .count = facts->graph->node_count + 1};
  FOR_EACH(read, journal->reads) {
    if (!stops[read.source]) digraph_add(&readers, read.source, read.reader);
  }
  return readers;
}

/* Whoever makes an object answers for the effects in its slots, even in the shared ones: making it
 * again would have them happen again. */
static void find_acts(Facts *facts) {
  Graph *graph = facts->graph;
  Digraph readers = graph_of_readers(facts, facts->is_shared);
  for (size_t i = 0; i < graph->journal->makings.count; i++) {
    const Making *making = &graph->journal->makings.items[i];
    for (size_t j = 0; j < slot_count(graph, making->object); j++)
      if (slot_node(making->object, j))
        digraph_add(&readers, slot_node(making->object, j)->id, making->maker);
  }
  facts->acts = find_sources(facts);
  digraph_spread(&readers, facts->acts);
}

static bool acts_within(const Facts *facts, const Object *object) {
  for (size_t i = 0; i < slot_count(facts->graph, object); i++)
    if (slot_node(object, i) && facts->acts[slot_node(object, i)->id]) return true;
  return false;
}

/* By node: whether each evaluation, and not only the first, may have an effect. */
static bool *find_repeating(Facts *facts) {
  Graph *graph = facts->graph;
  bool *repeats = find_sources(facts);
  bool *is_memory = ARENA_ARRAY(facts->arena, bool, graph->node_count + 1);
  for (size_t i = 0; i < graph->objects.count; i++) {
    const Object *object = graph->objects.items[i];
    for (size_t j = 0; j < slot_count(graph, object); j++) {
      const Node *node = slot_node(object, j);
      if (node) is_memory[node->id] = slot_remembers(object, j);
      if (node && !is_memory[node->id] && (object->is.orphan || object->is.native))
        repeats[node->id] |= facts->acts[node->id];
    }
  }
  for (size_t i = 0; i < graph->journal->makings.count; i++) {
    const Making *making = &graph->journal->makings.items[i];
    repeats[making->maker] |= acts_within(facts, making->object);
  }
  Digraph readers = graph_of_readers(facts, is_memory);
  digraph_spread(&readers, repeats);
  return repeats;
}

void find_effects(Facts *facts) {
  Graph *graph = facts->graph;
  facts->is_shared = ARENA_ARRAY(facts->arena, bool, graph->node_count + 1);
  find_shared(facts);
  find_acts(facts);
  const bool *repeats = find_repeating(facts);
  for (size_t i = 0; i < graph->objects.count; i++) {
    const Object *object = graph->objects.items[i];
    const Node *next = decoratee_node(object);
    if (next && is_walked_anew(object))
      of_object(facts, object)->is_live =
          object->is.formation->atom ? repeats[next->id] : acts_within(facts, next->objects[0]);
    ClassFacts *class = of_object(facts, object)->class;
    class->is_live |= of_object(facts, object)->is_live;
    class->repeats_effects |= next && repeats[next->id];
    if (!object->is.orphan && object->is.kind != OBJECT_ORPHAN) continue;
    FormationFacts *formation = &facts->formations[object->is.formation->id].facts;
    formation->is_orphaned |= formation->shows_parent || formation->is_identified ||
                              (object->is.orphan && acts_within(facts, object));
  }
  of_object(facts, graph->unknown)->is_live = true;
}

static void add_passing(Facts *facts, Digraph *needs, const Node *reader, const Node *values) {
  for (size_t i = 0; values && i < values->count; i++) {
    const Node *next = decoratee_node(values->objects[i]);
    if (next && of_object(facts, values->objects[i])->is_passed)
      digraph_add(needs, reader->id, next->id);
  }
}

Digraph graph_of_needs(Facts *facts, bool is_reducing) {
  const Graph *graph = facts->graph;
  const Journal *journal = graph->journal;
  Digraph needs = {.arena = facts->arena, .count = graph->node_count + 1};
  for (size_t i = 0; i < journal->reads.count; i++)
    digraph_add(&needs, journal->reads.items[i].reader, journal->reads.items[i].source);
  for (size_t i = 0; is_reducing && i < journal->nodes.count; i++)
    add_passing(facts, &needs, journal->nodes.items[i], journal->nodes.items[i]->value);
  for (size_t i = 0; is_reducing && i < graph->objects.count; i++) {
    const Node *next = decoratee_node(graph->objects.items[i]);
    add_passing(facts, &needs, next, next);
  }
  return needs;
}
