/* The user's code that nothing reaches: unused attributes and objects, and arguments that are never
 * read. It is evaluated in generic copies, whose voids are unknown, so that whatever goes wrong
 * there would go wrong with any arguments. A member of a package is explored in its own file, not
 * as an attribute of its object, which need not be the receiver that it is meant for. */
#include "analysis/graph.h"

typedef struct Explorer {
  Graph *graph;
  bool *is_reached; /* by the id of an attribute's value or of an argument */
} Explorer;

static void explore_formation(const Explorer *explorer, const Formation *formation, Object *parent);

/* Explores the formations within an expression, and tells whether an argument there is unreached.
 */
static bool explore_expr(const Explorer *explorer, const Expr *expr) {
  if (expr->kind == EXPR_FORMATION)
    explore_formation(explorer, expr->formation, explorer->graph->unknown);
  bool has_unreached = expr->subject && explore_expr(explorer, expr->subject);
  for (size_t i = 0; expr->arguments && i < expr->count; i++) {
    const Expr *argument = expr->arguments[i].value;
    has_unreached |= explore_expr(explorer, argument) || !explorer->is_reached[argument->id];
  }
  return has_unreached;
}

static void explore_attribute(const Explorer *explorer, const Attribute *attribute, Object *owner) {
  if (attribute->must_fail || attribute->is_member) return;
  if (attribute->formation) explore_formation(explorer, attribute->formation, owner);
  const Expr *value = attribute->value;
  if (!value || (!explore_expr(explorer, value) && explorer->is_reached[value->id])) return;
  Place place = {NULL, owner};
  if (attribute->owner)
    take_own(explorer->graph, owner, attribute, place);
  else
    evaluate_global(explorer->graph, attribute, place);
}

static void explore_formation(const Explorer *explorer, const Formation *formation,
                              Object *parent) {
  Object *copy = object_generic(explorer->graph, formation, parent);
  for (size_t i = 0; i < formation->attributes.count; i++)
    explore_attribute(explorer, &formation->attributes.items[i], copy);
}

static bool is_generic(const Object *object) {
  return object->is.kind == OBJECT_PACKAGE ||
         (object->is.filled == UINT64_MAX && !object->is.creator);
}

bool graph_explore(Graph *graph) {
  Ir *ir = graph->ir;
  VECTOR(const Module *) modules = {0};
  for (size_t i = 0; i < program_unit_count(ir->program); i++)
    if (!program_unit(ir->program, i)->in_library)
      VECTOR_PUSH(graph->arena, modules, ir_module(ir, program_unit(ir->program, i)->name));
  Explorer explorer = {graph, ARENA_ARRAY(graph->arena, bool, ir->expressions.count)};
  graph->is_exploring = true;
  size_t next = graph->lazies.count;
  for (size_t i = 0; i < next; i++)
    if (graph->lazies.items[i]->value)
      explorer.is_reached[graph->lazies.items[i]->lazy.expr->id] = true;
  if (!graph->escaped) graph->escaped = node_new(graph); /* with no rule, it is a dead end */
  for (size_t i = 0; i < modules.count; i++)
    explore_attribute(&explorer, &modules.items[i]->definition, graph->package);
  do {
    for (; next < graph->lazies.count; next++)
      if (is_generic(graph->lazies.items[next]->lazy.self))
        node_wake(graph, graph->lazies.items[next]);
    if (!graph_solve(graph)) return false;
  } while (next < graph->lazies.count);
  return true;
}
