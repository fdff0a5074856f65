/* Objects in the hands of C. Whatever can be done to one is done, with the unknown object for every
 * argument, and whatever that gives escapes too. So all that could come of using an unknown object
 * is accounted for here, and the use itself only has to give an unknown one again. */
#include "analysis/graph.h"

static void give_unknown(Graph *graph, Object *object, size_t slot) {
  node_add(graph, object_slot(graph, object, slot), graph->unknown);
}

static void escape_attributes(Graph *graph, Object *object, const Formation *formation) {
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    bool may_be_empty = i >= TRACKED_VOIDS || !(object->is.filled >> i & 1);
    if (object_is_copy(object) && i < formation->voids && may_be_empty)
      give_unknown(graph, object, i);
    connect(graph, take_own(graph, object, attribute, (Place){NULL, object}), graph->escaped);
  }
}

/* An unknown object may now be this orphan, so each slot that takes one may become its parent. */
static void escape_orphan(Graph *graph, Object *orphan) {
  node_add(graph, graph->escaped, object_adopt(graph, orphan, graph->unknown));
  connect(graph, graph->hosts, graph->escaped);
}

static void on_escaped(Graph *graph, Rule *rule, Object *object) {
  (void)rule;
  const Formation *formation = object_formation(graph, object);
  if (!formation) return;
  object->has_escaped = object->is_observed = true;
  escape_attributes(graph, object, formation);
  if (formation->atom) connect(graph, run_atom(graph, object), graph->escaped);
  if (object->is.kind == OBJECT_ORPHAN) escape_orphan(graph, object);
  if (object->is.kind == OBJECT_COPY) connect(graph, object_parents(graph, object), graph->escaped);
  if (object->is.native == NATIVE_TUPLE)
    connect(graph, object_slot(graph, object, TUPLE_REST), graph->escaped);
}

/* C can also make data and tuples of its own, and raise and catch failures. */
static void open_world(Graph *graph) {
  graph->escaped = node_new(graph);
  rule_add(graph, (Rule){.react = on_escaped, .source = graph->escaped});
  connect(graph, graph->any_data, graph->escaped);
  Place outside = {NULL, graph->package};
  node_add(graph, graph->escaped, object_tuple_of(graph, outside, node_of(graph, graph->unknown)));
  connect(graph, graph->raised, graph->escaped);
  node_add(graph, graph->raised, graph->unknown);
}

Node *escape(Graph *graph, Node *node) {
  if (!graph->escaped) open_world(graph);
  connect(graph, node, graph->escaped);
  return node_of(graph, graph->unknown);
}
