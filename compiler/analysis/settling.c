#include "analysis/settling.h"

#include "xmir/names.h"

static bool is_standard(const Formation *formation) {
  return formation->unit->is_standard && !formation->in_test;
}

/* As the receiver of a package's member is. */
static bool names_parent(const Attribute *attribute) {
  const Expr *value = attribute->value;
  return value && value->kind == EXPR_PARENT && value->subject->kind == EXPR_THIS;
}

/* An atom, or a formation with a decoratee and otherwise only voids and private attributes. */
static bool looks_like_call(const Formation *formation) {
  if (formation->atom) return true;
  for (size_t i = formation->voids; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    bool is_private = attribute->test || strstr(attribute->name->text, CACTUS);
    if (attribute != formation->decoratee && !is_private && !names_parent(attribute)) return false;
  }
  return formation->decoratee != NULL;
}

Settling settling_of(const Ir *ir, const Formation *formation) {
  if (is_standard(formation)) return looks_like_call(formation) ? SETTLING_SPENDS : SETTLING_ENTERS;
  if (formation->id < ir->spent.count)
    return ir->spent.items[formation->id] ? SETTLING_SPENDS : SETTLING_ENTERS;
  return formation->atom || formation->decoratee ? SETTLING_LEAVES : SETTLING_ENTERS;
}

static Reaction on_settled;

/* The node gets the results of its calls too. */
static void settle(Graph *graph, Node *node) {
  node = node_wake(graph, node);
  JOURNAL(graph, held, node);
  rule_add(graph, (Rule){.react = on_settled, .source = node, .target = node});
}

/* The optimizer's graph, which has the journal, goes by what find_spent has decided. Any other
 * leaves that open, and so both spends and enters a user's copy that has a decoratee. */
static void on_settled(Graph *graph, Rule *rule, Object *object) {
  bool is_first = !object->is_settled;
  object->is_settled = true;
  for (size_t i = 0; is_first && object->is.native == NATIVE_TUPLE && i < TUPLE_SLOTS; i++)
    settle(graph, object_slot(graph, object, i));
  if (object->is.kind != OBJECT_COPY || object_is_bottom(graph, object)) return;
  const Formation *formation = object->is.formation;
  Settling settling = settling_of(graph->ir, formation);
  bool is_open = settling == SETTLING_LEAVES && !graph->journal;
  if ((settling == SETTLING_SPENDS || is_open) &&
      (!formation->voids || object_has_filled(object, 0)))
    connect(graph, decoratee_of(graph, object), rule->target);
  for (size_t i = 0; is_first && (settling == SETTLING_ENTERS || is_open) && i < formation->voids;
       i++)
    settle(graph, object_slot(graph, object, i));
  object->is_handled = true;
  if (graph->journal && settling != SETTLING_SPENDS) object->is_observed = true;
}

static void on_stepped(Graph *graph, Rule *rule, Object *step) {
  Node *result = object_is_copy(step) ? decoratee_of(graph, step) : NULL;
  connect(graph, result ? result : node_of(graph, step), rule->target);
}

Node *fold(Graph *graph, Node *start, Node *func, Node *item, Place place) {
  Node *arguments[] = {node_new(graph), item};
  Node *steps = apply_in_order(graph, func, 2, arguments, place);
  connect(graph, start, arguments[0]);
  rule_add(graph, (Rule){.react = on_stepped, .source = steps, .target = arguments[0]});
  settle(graph, arguments[0]);
  return arguments[0];
}

void find_spent(const Graph *graph) {
  Ir *ir = graph->ir;
  while (ir->spent.count < ir->formations.count) VECTOR_PUSH(ir->arena, ir->spent, false);
  FOR_EACH(object, graph->objects) {
    const Formation *formation = object->is.formation;
    if (object->is_settled && formation && !is_standard(formation))
      ir->spent.items[formation->id] = formation->decoratee || formation->atom;
  }
  FOR_EACH(object, graph->objects) {
    if (object->is_settled && object->is_observed && object_is_copy(object))
      ir->spent.items[object->is.formation->id] = false;
  }
}
