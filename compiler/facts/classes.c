/* Sorts the abstract objects into classes, and what the graph saw by class and expression.
 *
 * The code of a class is written once, so an expression in it must make one class of each
 * formation, whichever member it runs for. Classes are merged until that holds. */
#include "facts/survey.h"

static uint32_t find(uint32_t *leaders, uint32_t id) {
  while (leaders[id] != id) id = leaders[id] = leaders[leaders[id]];
  return id;
}

static bool merge(uint32_t *leaders, const Object *a, const Object *b) {
  uint32_t first = find(leaders, a->id);
  uint32_t second = find(leaders, b->id);
  leaders[first > second ? first : second] = first > second ? second : first;
  return first != second;
}

/* Returns whether this merged two classes. */
static bool merge_by(Map *seen, uint32_t *leaders, Object *object, const void *const key[4]) {
  const Object *earlier = map_get_bytes(seen, (const void *)key, 4 * sizeof *key);
  if (!earlier) map_put_bytes(seen, (const void *)key, 4 * sizeof *key, object);
  return earlier && merge(leaders, earlier, object);
}

static bool has_context(const Object *object) {
  const Formation *formation = object->is.formation;
  return formation && formation->module->unit->is_standard && !formation->in_test;
}

static void merge_by_context(Graph *graph, uint32_t *leaders, Arena *scratch) {
  Map seen = {.arena = scratch};
  for (size_t i = 0; i < graph->objects.count; i++) {
    Object *object = graph->objects.items[i];
    const Identity *is = &object->is;
    bool is_apart = has_context(object) && is->formation != ir_bottom(graph->ir);
    if (is->formation || is->native == NATIVE_TUPLE)
      merge_by(&seen, leaders, object,
               (const void *[4]){is->formation, is_apart ? is->site : 0, is_apart ? is->entry : 0});
  }
}

/* The runtime gives what it applies the descriptor, and so the code, of the original. */
static bool merge_by_maker(Graph *graph, uint32_t *leaders, Arena *scratch) {
  Map seen = {.arena = scratch};
  bool has_merged = false;
  for (size_t i = 0; i < graph->journal->makings.count; i++) {
    const Making *making = &graph->journal->makings.items[i];
    Object *object = making->object;
    const Object *maker = graph->objects.items[find(leaders, making->place.self->id)];
    if (making->original)
      has_merged |= merge(leaders, making->original, object);
    else if (object_is_copy(object))
      has_merged |= merge_by(&seen, leaders, object,
                             (const void *[4]){maker, making->place.expr, object->is.formation});
  }
  return has_merged;
}

static void add_member(Facts *facts, Object *object, const Object *leader) {
  ClassFacts *class = of_object(facts, leader)->class;
  if (!class) {
    class = ARENA_NEW(facts->arena, ClassFacts);
    class->class = (Class){.id = facts->classes.count,
                           .formation = object_formation(facts->graph, object),
                           .site = has_context(object) ? object->is.site : NULL,
                           .is_native = object->is.native != NATIVE_NONE};
    VECTOR_PUSH(facts->arena, facts->classes, class);
  }
  of_object(facts, object)->class = class;
  VECTOR_PUSH(facts->arena, class->members, object);
}

Occurrences *occurrences_of(Facts *facts, const Class *class, const Expr *expr) {
  uint64_t key = (uint64_t)(class->id + 1) << 32 | (expr ? expr->id + 1 : 0);
  void **found = table_at(&facts->occurrences, facts->arena, key);
  if (!*found) *found = ARENA_NEW(facts->arena, Occurrences);
  return *found;
}

static Occurrences *occurrences_at(Facts *facts, Place place) {
  return occurrences_of(facts, class_of(facts, place.self), place.expr);
}

static void sort_journal(Facts *facts) {
  const Graph *graph = facts->graph;
  for (size_t i = 0; i < graph->journal->evaluations.count; i++) {
    const Evaluation *evaluation = &graph->journal->evaluations.items[i];
    Occurrences *occurrences = occurrences_at(facts, evaluation->place);
    VECTOR_PUSH(facts->arena, occurrences->values, evaluation->value);
  }
  for (size_t i = 0; i < graph->uses.count; i++) {
    const Use *use = &graph->uses.items[i];
    if (use->kind != USE_DISPATCH && use->kind != USE_APPLY && use->kind != USE_NTH) continue;
    Occurrences *occurrences = occurrences_at(facts, use->place);
    VECTOR_PUSH(facts->arena, occurrences->uses, use);
  }
  for (size_t i = 0; i < graph->journal->makings.count; i++) {
    const Making *making = &graph->journal->makings.items[i];
    if (making->original || !object_is_copy(making->object)) continue;
    Occurrences *occurrences = occurrences_at(facts, making->place);
    VECTOR_PUSH(facts->arena, occurrences->made, making->object);
  }
}

void find_classes(Facts *facts) {
  Graph *graph = facts->graph;
  Arena scratch = {0};
  uint32_t *leaders = ARENA_ARRAY(&scratch, uint32_t, graph->objects.count);
  for (uint32_t id = 0; id < graph->objects.count; id++) leaders[id] = id;
  merge_by_context(graph, leaders, &scratch);
  while (merge_by_maker(graph, leaders, &scratch)) continue;
  for (uint32_t id = 0; id < graph->objects.count; id++)
    add_member(facts, graph->objects.items[id], graph->objects.items[find(leaders, id)]);
  arena_free(&scratch);
  sort_journal(facts);
}
