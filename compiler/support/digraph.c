#include "support/digraph.h"

void digraph_add(Digraph *graph, size_t from, size_t to) {
  if (!graph->latest) graph->latest = ARENA_ARRAY(graph->arena, uint32_t, graph->count);
  VECTOR_PUSH(graph->arena, graph->arcs, (Arc){(uint32_t)to, graph->latest[from]});
  graph->latest[from] = (uint32_t)graph->arcs.count;
}

void digraph_spread(const Digraph *graph, bool *marks) {
  uint32_t *pending = ARENA_ARRAY(graph->arena, uint32_t, graph->count);
  size_t count = 0;
  for (uint32_t vertex = 0; vertex < graph->count; vertex++)
    if (marks[vertex]) pending[count++] = vertex;
  while (count) {
    uint32_t vertex = pending[--count];
    FOR_EACH_ARC(arc, graph, vertex) {
      if (!marks[arc->target]) pending[count++] = arc->target;
      marks[arc->target] = true;
    }
  }
}

/* Tarjan's algorithm. */
typedef struct Search {
  const Digraph *graph;
  Components found;
  uint32_t *number, *lowest, *next_arc; /* by vertex */
  uint32_t *path, *open;                /* stacks of vertices */
  uint32_t depth, opened, visited, closed, components;
} Search;

static void enter(Search *search, uint32_t vertex) {
  search->number[vertex] = search->lowest[vertex] = ++search->visited;
  search->next_arc[vertex] = search->graph->latest ? search->graph->latest[vertex] : 0;
  search->path[search->depth++] = search->open[search->opened++] = vertex;
}

static void close_component(Search *search, uint32_t root) {
  bool is_cyclic = search->open[search->opened - 1] != root;
  for (uint32_t vertex = UINT32_MAX; vertex != root;) {
    vertex = search->found.order[search->closed++] = search->open[--search->opened];
    search->found.of[vertex] = search->components;
    search->found.is_cyclic[vertex] |= is_cyclic;
    search->lowest[vertex] = UINT32_MAX;
  }
  search->components++;
}

static void advance(Search *search) {
  uint32_t vertex = search->path[search->depth - 1];
  const Arc *arc = digraph_arc(search->graph, search->next_arc[vertex]);
  if (!arc) {
    search->depth--;
    if (search->lowest[vertex] == search->number[vertex]) close_component(search, vertex);
  } else if (!search->number[arc->target]) {
    enter(search, arc->target);
  } else {
    search->next_arc[vertex] = arc->earlier;
    search->found.is_cyclic[vertex] |= arc->target == vertex;
    if (search->lowest[arc->target] < search->lowest[vertex])
      search->lowest[vertex] = search->lowest[arc->target];
  }
}

Components digraph_components(const Digraph *graph) {
  Search search = {.graph = graph};
  uint32_t **arrays[] = {&search.found.of, &search.found.order, &search.number, &search.lowest,
                         &search.next_arc, &search.path,        &search.open};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
    *arrays[i] = ARENA_ARRAY(graph->arena, uint32_t, graph->count);
  search.found.is_cyclic = ARENA_ARRAY(graph->arena, bool, graph->count);
  for (uint32_t vertex = 0; vertex < graph->count; vertex++) {
    if (!search.number[vertex]) enter(&search, vertex);
    while (search.depth) advance(&search);
  }
  return search.found;
}
