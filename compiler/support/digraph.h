/* A directed graph on the numbers below `count`. Nothing here recurses, so any depth will do. */
#ifndef EOC_SUPPORT_DIGRAPH_H
#define EOC_SUPPORT_DIGRAPH_H

#include <stdbool.h>
#include <stdint.h>

#include "support/vector.h"

typedef struct Arc {
  uint32_t target, earlier;
} Arc;

/* `Digraph graph = {.arena = arena, .count = count}` has no arcs. */
typedef struct Digraph {
  Arena *arena;
  size_t count;
  uint32_t *latest; /* by vertex: the number of its latest arc, counted from 1 */
  VECTOR(Arc) arcs;
} Digraph;

void digraph_add(Digraph *graph, size_t from, size_t to);

#define FOR_EACH_ARC(arc, graph, from)                                                             \
  for (const Arc *arc = digraph_arc(graph, (graph)->latest ? (graph)->latest[from] : 0); arc;      \
       arc = digraph_arc(graph, arc->earlier))

static inline const Arc *digraph_arc(const Digraph *graph, uint32_t number) {
  return number ? &graph->arcs.items[number - 1] : NULL;
}

/* Marks whatever a marked vertex leads to. */
void digraph_spread(const Digraph *graph, bool *marks);

/* The strongly connected components. */
typedef struct Components {
  uint32_t *of;    /* by vertex; an arc never leads to a higher number */
  uint32_t *order; /* the vertices, by component */
  bool *is_cyclic; /* by vertex: whether it leads back to itself */
} Components;

Components digraph_components(const Digraph *graph);

#endif
