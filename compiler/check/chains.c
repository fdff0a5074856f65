#include "check/chains.h"

const Node *chain_next(Graph *graph, Object *object) {
  const Formation *formation = object->is.formation;
  if (!formation || formation->decoratee_slot < 0) return decoratee_of(graph, object);
  const Node *slot = object->slots ? object->slots[formation->decoratee_slot] : NULL;
  return slot && slot->is_awake ? slot : NULL;
}

typedef struct Walk {
  Arena *arena;
  Table met;
  Links links;
} Walk;

static void meet(Walk *walk, Object *object, size_t from) {
  void **met = table_at(&walk->met, walk->arena, (uintptr_t)object);
  if (*met) return;
  *met = object;
  VECTOR_PUSH(walk->arena, walk->links, (Link){object, from});
}

static Links walk_chains(Graph *graph, Arena *arena, const Node *objects,
                         bool (*passes)(const Object *), const Name *sought) {
  Walk walk = {.arena = arena};
  for (size_t i = 0; i < objects->count; i++) meet(&walk, objects->objects[i], i);
  for (size_t i = 0; i < walk.links.count; i++) {
    Object *object = walk.links.items[i].object;
    bool ends = (passes && !passes(object)) || (sought && object_holds(graph, object, sought));
    const Node *next = ends ? NULL : chain_next(graph, object);
    for (size_t j = 0; next && j < next->count; j++) meet(&walk, next->objects[j], i);
  }
  return walk.links;
}

Links chain_walk(Graph *graph, Arena *arena, const Node *objects, bool (*passes)(const Object *)) {
  return walk_chains(graph, arena, objects, passes, NULL);
}

Links chain_search(Graph *graph, Arena *arena, const Node *objects, const Name *name) {
  return walk_chains(graph, arena, objects, NULL, name);
}
