/* Walking the chains of decoratees in a solved graph. */
#ifndef EOC_CHECK_CHAINS_H
#define EOC_CHECK_CHAINS_H

#include "analysis/graph.h"

typedef struct Link {
  Object *object;
  size_t from; /* the index of its decorator, or its own for the first of a chain */
} Link;

typedef VECTOR(Link) Links;

/* The decoratees of an object, if it has any and the program has resolved them; else NULL. */
const Node *chain_next(Graph *graph, Object *object);

/* The objects and their decoratees, each once, the nearest first. Those that `passes` refuses
 * end their chains; it may be NULL. */
Links chain_walk(Graph *graph, Arena *arena, const Node *objects, bool (*passes)(const Object *));

/* The same for the search of an attribute, which ends at each object that has it. */
Links chain_search(Graph *graph, Arena *arena, const Node *objects, const Name *name);

#endif
