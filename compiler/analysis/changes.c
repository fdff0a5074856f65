/* The program is analysed as if nothing followed, which moves the same objects. Each expression
 * that may be a calculation also gives a *tracer*, an object that goes wherever its result does and
 * decorates nothing. A calculation has to follow if finding its attribute, or anything that it
 * remembers, reads an effect that repeats. Then so does each walk through its tracer. */
#include "analysis/changes.h"

#include "support/digraph.h"

struct Tracing {
  const Calculators *calculators;
  const Formation *tracer;
  Table dispatched; /* the names that the user takes from objects which the text does not show */
};

/* While the graph is solved */

Node *trace_value(Graph *graph, Place place, Node *value) {
  if (!calculation_at(graph->tracing->calculators, place.expr)) return value;
  Object *empty = object_copy(graph, graph->tracing->tracer, graph->package, place);
  Object *tracer = object_applied(graph, empty, 1, place, false);
  Node *traced = node_new(graph);
  connect(graph, value, traced);
  node_add(graph, traced, tracer);
  decoratee_of(graph, tracer);
  return node_read(graph, traced);
}

static bool is_tracer(const Graph *graph, const Object *object) {
  return object->is.formation == graph->tracing->tracer;
}

/* Whether a copy of the library serves only as a way to its decoratee. */
static bool is_link(Graph *graph, const Object *object) {
  const Formation *formation = object->is.formation;
  if (!formation || !formation->unit->is_standard || formation->in_test ||
      formation->decoratee_slot < 0 || is_calculator(graph->tracing->calculators, formation))
    return false;
  FOR_EACH(attribute, formation->attributes) {
    if (*table_at(&graph->tracing->dispatched, graph->ir->arena, (uintptr_t)attribute.name))
      return false;
  }
  return formation->voids == 0 || object->is.filled;
}

/* The constant of a link is that of its decoratee. Any other object stands for its own constant,
 * which changes no more than it does. */
static void on_fixed(Graph *graph, Rule *rule, Object *object) {
  if (is_link(graph, object))
    connect(graph, decoratee_of(graph, object), rule->source);
  else if (!is_tracer(graph, object))
    node_add(graph, rule->target, object);
}

Node *trace_constants(Graph *graph, Node *objects) {
  Node *links = node_new(graph), *constants = node_new(graph);
  connect(graph, objects, links);
  rule_add(graph, (Rule){.react = on_fixed, .source = links, .target = constants});
  JOURNAL(graph, constants, constants);
  return constants;
}

/* What depends on effects */

typedef struct Survey {
  Graph *graph;
  const Changes *changes;
  size_t vertices; /* the nodes, then one for the unknown object, then the expressions */
  bool *acts;      /* it may have an effect, or make something that has one or is told apart */
  bool *repeats;   /* it may have an effect that nothing remembers */
} Survey;

static size_t unknown_vertex(const Survey *survey) { return survey->graph->node_count + 1; }

static size_t vertex_of(const Survey *survey, const Expr *expr) {
  return unknown_vertex(survey) + 1 + expr->id;
}

static bool is_surveyed(const Survey *survey, const Expr *expr) {
  return expr && expr->id < survey->changes->count;
}

/* A tracer stands for a result that is made anew. */
static bool remembers(const Graph *graph, const Object *object, size_t slot) {
  return !is_tracer(graph, object) && slot_remembers(object, slot);
}

static bool *new_marks(const Survey *survey) {
  Graph *graph = survey->graph;
  bool *marks = ARENA_ARRAY(graph->arena, bool, survey->vertices);
  FOR_EACH(object, graph->objects) {
    const Atom *atom = object_is_copy(object) ? object->is.formation->atom : NULL;
    const Node *result = atom ? decoratee_node(object) : NULL;
    if (result) marks[result->id] = atom->purity == PURITY_EFFECT || atom->opaque;
  }
  return marks;
}

/* An arc from each node to those that need it, unless it `stops`. C has no object that the program
 * has not given it, except data and tuples. */
static Digraph graph_of_readers(const Survey *survey, const bool *stops) {
  Graph *graph = survey->graph;
  Digraph readers = {.arena = graph->arena, .count = survey->vertices};
  FOR_EACH(read, graph->journal->reads) {
    if (!stops[read.source]) digraph_add(&readers, read.source, read.reader);
  }
  for (size_t i = 0; graph->escaped && i < graph->journal->nodes.count; i++) {
    const Node *node = graph->journal->nodes.items[i];
    for (size_t j = 0; j < node->count; j++)
      if (node->objects[j] == graph->unknown)
        digraph_add(&readers, unknown_vertex(survey), node->id);
  }
  FOR_EACH(object, graph->objects) {
    const Node *next = object->has_escaped ? decoratee_node(object) : NULL;
    if (next && !stops[next->id]) digraph_add(&readers, next->id, unknown_vertex(survey));
  }
  return readers;
}

static void find_acts(Survey *survey) {
  Graph *graph = survey->graph;
  survey->acts = new_marks(survey);
  Digraph readers = graph_of_readers(survey, ARENA_ARRAY(graph->arena, bool, survey->vertices));
  FOR_EACH(making, graph->journal->makings) {
    survey->acts[making.maker] |= making.object->is_identified && object_is_copy(making.object);
    for (size_t i = 0; i < slot_count(graph, making.object); i++)
      if (slot_node(making.object, i))
        digraph_add(&readers, slot_node(making.object, i)->id, making.maker);
  }
  digraph_spread(&readers, survey->acts);
}

static bool acts_within(const Survey *survey, const Object *object) {
  for (size_t i = 0; i < slot_count(survey->graph, object); i++)
    if (slot_node(object, i) && survey->acts[slot_node(object, i)->id]) return true;
  return false;
}

/* The nodes that are filled once, and read from then on. */
static bool *find_memories(const Survey *survey) {
  Graph *graph = survey->graph;
  bool *stops = ARENA_ARRAY(graph->arena, bool, survey->vertices);
  FOR_EACH(object, graph->objects) {
    for (size_t i = 0; i < slot_count(graph, object); i++)
      if (slot_node(object, i)) stops[slot_node(object, i)->id] = remembers(graph, object, i);
  }
  FOR_EACH(node, graph->journal->nodes)
    stops[node->id] |= node->lazy.expr && expr_is_authored(node->lazy.expr);
  FOR_EACH(node, graph->journal->constants) stops[node->id] = true;
  return stops;
}

/* The vertex of a calculation is that of its dispatch. Its parts are the library's copies that have
 * it for their site. */
static void link_parts(const Survey *survey, Digraph *readers, const Object *object) {
  Graph *graph = survey->graph;
  const Expr *site = object->is.site;
  if (!object_is_copy(object) || !is_surveyed(survey, site) ||
      !survey->changes->following[site->id] || !object->is.formation->unit->is_standard ||
      object->is.formation->in_test)
    return;
  size_t calculation = vertex_of(survey, expr_head(site));
  if (is_tracer(graph, object) && decoratee_node(object))
    digraph_add(readers, calculation, decoratee_node(object)->id);
  for (size_t i = 0; i < slot_count(graph, object); i++)
    if (slot_node(object, i) && remembers(graph, object, i))
      digraph_add(readers, slot_node(object, i)->id, calculation);
}

static void find_repeats(Survey *survey) {
  Graph *graph = survey->graph;
  survey->repeats = new_marks(survey);
  Digraph readers = graph_of_readers(survey, find_memories(survey));
  FOR_EACH(making, graph->journal->makings)
    survey->repeats[making.maker] |= making.original && acts_within(survey, making.object);
  FOR_EACH(object, graph->objects) link_parts(survey, &readers, object);
  FOR_EACH(use, graph->uses) {
    if (use.kind == USE_DISPATCH && is_surveyed(survey, use.place.expr))
      digraph_add(&readers, use.found->id, vertex_of(survey, use.place.expr));
  }
  digraph_spread(&readers, survey->repeats);
}

/* Verdicts */

/* What the holders of each dispatch allow. */
static void sort_by_holders(const Survey *survey) {
  enum { CALCULATOR = 1, OTHER = 2 };
  Graph *graph = survey->graph;
  const Changes *changes = survey->changes;
  uint8_t *met = ARENA_ARRAY(graph->arena, uint8_t, graph->ir->expressions.count);
  FOR_EACH(use, graph->uses) {
    for (size_t i = 0; use.kind == USE_DISPATCH && i < use.found->count; i++) {
      const Object *end = use.found->objects[i];
      if (end == graph->unknown) met[use.place.expr->id] = CALCULATOR | OTHER;
      if (!object_holds(graph, end, use.place.expr->name)) continue;
      bool calculates = is_calculator(graph->tracing->calculators, object_formation(graph, end));
      met[use.place.expr->id] |= calculates ? CALCULATOR : OTHER;
    }
  }
  for (size_t i = 0; i < changes->count; i++) {
    if (!changes->following[i]) continue;
    uint8_t holders = met[expr_head(graph->ir->expressions.items[i])->id];
    if (holders == CALCULATOR) changes->following[i] = FOLLOWS_ALWAYS;
    if (!(holders & CALCULATOR)) changes->following[i] = FOLLOWS_NEVER;
  }
}

static void spare(Graph *graph, const Changes *changes) {
  Survey survey = {graph, changes, .vertices = graph->node_count + 2 + changes->count};
  sort_by_holders(&survey);
  find_acts(&survey);
  find_repeats(&survey);
  for (size_t i = 0; i < changes->count; i++) {
    changes->is_shared[i] = false;
    if (!survey.repeats[vertex_of(&survey, expr_head(graph->ir->expressions.items[i]))])
      changes->following[i] = FOLLOWS_NEVER;
  }
  FOR_EACH(evaluation, graph->journal->evaluations) {
    const Expr *expr = evaluation.place.expr;
    const Attribute *target = expr->kind == EXPR_GLOBAL ? ir_target(graph->ir, expr) : NULL;
    if (target && is_surveyed(&survey, expr) && ir_may_share(graph->ir, target))
      changes->is_shared[expr->id] |= target->formation
                                          ? acts_within(&survey, evaluation.value->objects[0])
                                          : survey.acts[evaluation.value->id];
  }
}

Changes changes_find(const Calculators *calculators, FlowRoots roots) {
  Ir *ir = calculators->ir;
  size_t count = ir->expressions.count;
  Changes changes = {count, ARENA_ARRAY(ir->arena, Following, count),
                     ARENA_ARRAY(ir->arena, bool, count)};
  Tracing tracing = {
      calculators, .tracer = formation_find(calculators->follow, ir_name(ir, "tracer"))->formation};
  for (size_t i = 0; i < count; i++) {
    const Expr *expr = ir->expressions.items[i];
    if (calculation_at(calculators, expr)) changes.following[i] = FOLLOWS_SOMETIMES;
    if (!expr_is_authored(expr)) continue;
    changes.is_shared[i] = expr->kind == EXPR_GLOBAL && ir_may_share(ir, ir_target(ir, expr));
    if (expr->kind == EXPR_DISPATCH && !expr->attribute && expr->name != ir->decoratee)
      *table_at(&tracing.dispatched, ir->arena, (uintptr_t)expr->name) = ir;
  }
  roots.has_journal = true;
  roots.tracing = &tracing;
  Graph *graph = flow_solve(ir, &roots);
  if (graph && graph->precision >= PRECISION_SITE) spare(graph, &changes);
  return changes;
}
