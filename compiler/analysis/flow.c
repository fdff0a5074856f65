/* Solves the flow graph from the roots, as precisely as the budget allows. */
#include "analysis/graph.h"

/* A test is taken from a copy of its owner that has no void filled. */
static Object *bare_copy(Graph *graph, const Formation *formation) {
  if (formation->native == NATIVE_TRUE || formation->native == NATIVE_FALSE)
    return graph->data[formation->native];
  Object *parent = NULL;
  if (formation->is_attribute)
    parent = formation->outer ? bare_copy(graph, formation->outer) : graph->package;
  return object_copy(graph, formation, parent, (Place){NULL, graph->package});
}

static Node *root_value(Graph *graph, const Attribute *root) {
  Place outside = {NULL, graph->package};
  if (!root->owner) return evaluate_global(graph, root, outside);
  return take(graph, node_of(graph, bare_copy(graph, root->owner)), root->name, outside);
}

Object *flow_arguments(Graph *graph) {
  return object_tuple(graph, (Place){NULL, graph->package}, true);
}

static void add_roots(Graph *graph, const FlowRoots *roots) {
  Place outside = {NULL, graph->package};
  Object *arguments = object_tuple_of(graph, outside, node_of(graph, graph->data[NATIVE_STRING]));
  for (size_t i = 0; i < roots->evaluated.count; i++)
    evaluate(graph, (Place){roots->evaluated.items[i], arguments});
  for (size_t i = 0; i < roots->dataized.count; i++) {
    const Attribute *root = roots->dataized.items[i];
    Node *value = root_value(graph, root);
    if (!root->owner && root->formation && root->formation->voids)
      value = apply_by_name(graph, value, binding_of_command_line(root->formation),
                            node_of(graph, arguments), outside);
    dataize(graph, value, outside);
  }
  for (size_t i = 0; i < roots->exported.count; i++)
    escape(graph, root_value(graph, roots->exported.items[i]));
}

static Graph *attempt(Ir *ir, const FlowRoots *roots, Precision precision) {
  Arena arena = {0};
  Graph *graph = ARENA_NEW(&arena, Graph);
  *graph = (Graph){.ir = ir, .arena = &arena, .precision = precision, .tracing = roots->tracing};
  if (roots->has_journal) graph->journal = ARENA_NEW(&arena, Journal);
  objects_open(graph);
  add_roots(graph, roots);
  if (!graph_solve(graph)) {
    arena_free(&arena);
    return NULL;
  }
  arena_absorb(ir->arena, &arena);
  graph->arena = ir->arena;
  return graph;
}

Graph *flow_solve(Ir *ir, const FlowRoots *roots) {
  Graph *graph = NULL;
  for (int precision = PRECISION_PARENT; !graph && precision >= 0; precision--)
    graph = attempt(ir, roots, precision);
  return graph;
}
