/* Solves the flow graph from the roots, as precisely as the budget allows, and sums up the answers
 * by expression and by formation. */
#include <stdlib.h>

#include "analysis/graph.h"

typedef struct ExprFacts {
  Holders holders;
  bool meets_unknown; /* so what it creates may be a copy of any formation that has escaped */
  bool is_evaluated;
} ExprFacts;

typedef struct FormationFacts {
  bool is_observed_when_full, is_reached_as_parent, has_escaped, is_identified;
  VECTOR(const Object *) copies;
} FormationFacts;

struct Flow {
  Graph *graph;
  size_t expression_count, formation_count; /* whatever is read later was not reached */
  ExprFacts *expressions;
  FormationFacts *formations;
  Table listed; /* the holders of each dispatch */
  Map observed; /* by Creation */
};

typedef struct Creation {
  const Formation *formation;
  const Expr *creator;
} Creation;

/* Roots */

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

static void add_roots(Graph *graph, const FlowRoots *roots) {
  Place outside = {NULL, graph->package};
  for (size_t i = 0; i < roots->dataized.count; i++) {
    const Attribute *root = roots->dataized.items[i];
    Node *value = root_value(graph, root);
    if (!root->owner && root->formation && root->formation->voids) {
      Object *arguments =
          object_tuple_of(graph, outside, node_of(graph, graph->data[NATIVE_STRING]));
      const Name *name = root->formation->is_variadic ? ir_name(graph->ir, VARIADIC_VOID) : NULL;
      value = apply_by_name(graph, value, name, node_of(graph, arguments), outside);
    }
    dataize(graph, value, outside);
  }
  for (size_t i = 0; i < roots->exported.count; i++)
    escape(graph, root_value(graph, roots->exported.items[i]));
}

static Graph *attempt(Ir *ir, const FlowRoots *roots, Precision precision) {
  Arena arena = {0};
  Graph *graph = ARENA_NEW(&arena, Graph);
  *graph = (Graph){.ir = ir, .arena = &arena, .precision = precision};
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

/* Summing up */

static void add_holder(Flow *flow, const Expr *dispatch, const Object *object) {
  Arena *arena = flow->graph->arena;
  Holder holder = {object_formation(flow->graph, object), !object_is_copy(object)};
  uint64_t key = (uint64_t)(dispatch->id + 1) << 32 | holder.formation->id << 1 | holder.is_native;
  void **listed = table_at(&flow->listed, arena, key);
  if (!*listed) VECTOR_PUSH(arena, flow->expressions[dispatch->id].holders.list, holder);
  *listed = flow;
}

static void sum_up_use(Flow *flow, const Use *use) {
  Graph *graph = flow->graph;
  const Expr *expr = use->place.expr;
  if (use->kind == USE_DATA || use->kind == USE_ELEMENTS || use->kind == USE_EMPTY_VOID) return;
  ExprFacts *facts = &flow->expressions[expr->id];
  for (size_t i = 0; use->kind == USE_APPLY && i < use->subject->count; i++) {
    const Object *head = use->subject->objects[i];
    if (head->is.kind == OBJECT_COPY && !head->is.filled) add_holder(flow, expr, head);
  }
  for (size_t i = 0; i < use->found->count; i++) {
    const Object *object = use->found->objects[i];
    facts->meets_unknown |= object == graph->unknown;
    if (use->kind == USE_PARENT && object_formation(graph, object))
      flow->formations[object_formation(graph, object)->id].is_reached_as_parent = true;
    if (use->kind == USE_DISPATCH && graph->bottom && !object_holds(graph, object, expr->name))
      facts->holders.may_terminate = true;
    if (use->kind == USE_DISPATCH && object_holds(graph, object, expr->name))
      add_holder(flow, expr, object);
    if (use->kind == USE_DISPATCH && object->serves_as_native &&
        object_holds(graph, object, expr->name))
      add_holder(flow, expr, graph->data[object->is.formation->native]);
  }
}

static bool is_full(const Object *copy) {
  size_t voids = copy->is.formation->voids;
  return copy->is.filled == (voids < TRACKED_VOIDS ? (UINT64_C(1) << voids) - 1 : UINT64_MAX);
}

static void sum_up_copy(Flow *flow, const Object *copy) {
  FormationFacts *facts = &flow->formations[copy->is.formation->id];
  facts->has_escaped |= copy->has_escaped;
  facts->is_identified |= copy->is_identified;
  VECTOR_PUSH(flow->graph->arena, facts->copies, copy);
  if (!copy->is_observed) return;
  facts->is_observed_when_full |= is_full(copy);
  Creation creation = {copy->is.formation, copy->is.creator};
  map_put_bytes(&flow->observed, &creation, sizeof creation, flow);
}

static int compare_holders(const void *left, const void *right) {
  const Holder *a = left, *b = right;
  int order = strcmp(a->formation->path, b->formation->path);
  return order ? order : b->is_native - a->is_native;
}

static void sum_up(Flow *flow) {
  Graph *graph = flow->graph;
  Ir *ir = graph->ir;
  flow->expression_count = ir->expressions.count;
  flow->formation_count = ir->formations.count;
  flow->expressions = ARENA_ARRAY(ir->arena, ExprFacts, flow->expression_count);
  flow->formations = ARENA_ARRAY(ir->arena, FormationFacts, flow->formation_count);
  for (size_t i = 0; i < graph->uses.count; i++) sum_up_use(flow, &graph->uses.items[i]);
  for (size_t i = 0; i < graph->objects.count; i++)
    if (object_is_copy(graph->objects.items[i])) sum_up_copy(flow, graph->objects.items[i]);
  for (size_t i = 0; i < flow->expression_count; i++) {
    flow->expressions[i].is_evaluated = *table_at(&graph->evaluated, graph->arena, i + 1) != NULL;
    Holders *holders = &flow->expressions[i].holders;
    holders->is_complete = !flow->expressions[i].meets_unknown;
    if (holders->list.count > 1)
      qsort(holders->list.items, holders->list.count, sizeof(Holder), compare_holders);
  }
}

Flow *flow_analyze(Ir *ir, const FlowRoots *roots) {
  Flow *flow = ARENA_NEW(ir->arena, Flow);
  flow->observed.arena = ir->arena;
  for (int precision = PRECISION_PARENT; !flow->graph && precision >= 0; precision--)
    flow->graph = attempt(ir, roots, precision);
  if (flow->graph) sum_up(flow);
  return flow;
}

/* Answers */

Graph *flow_graph(const Flow *flow) { return flow->graph; }

bool flow_gave_up(const Flow *flow) { return !flow->graph; }

bool flow_may_catch(const Flow *flow) { return !flow->graph || flow->graph->catches; }

Holders flow_holders(Flow *flow, const Expr *dispatch) {
  if (dispatch->id < flow->expression_count) return flow->expressions[dispatch->id].holders;
  /* One that has been added to a module since then is not unreached, but unknown. */
  const Module *module = dispatch->module;
  bool is_unread =
      module->formations.count && module->formations.items[0]->id >= flow->formation_count;
  return (Holders){.is_complete = flow->graph && is_unread};
}

bool flow_is_evaluated(Flow *flow, const Expr *expr) {
  return expr->id >= flow->expression_count || !expr->scope ||
         flow->expressions[expr->id].is_evaluated;
}

Holders flow_applied(Flow *flow, const Expr *application) {
  return (Holders){.list = flow_holders(flow, application).list};
}

bool flow_is_observed(Flow *flow, const Formation *formation, const Expr *creator) {
  if (formation->id >= flow->formation_count) return !flow->graph;
  const FormationFacts *facts = &flow->formations[formation->id];
  if (!creator) return facts->is_observed_when_full || facts->has_escaped;
  if (facts->has_escaped && !flow_holders(flow, creator).is_complete) return true;
  Creation creation = {formation, creator};
  return map_get_bytes(&flow->observed, &creation, sizeof creation) != NULL;
}

bool flow_is_identified(Flow *flow, const Formation *formation) {
  return formation->id < flow->formation_count && flow->formations[formation->id].is_identified;
}

bool flow_is_reached_as_parent(Flow *flow, const Formation *formation) {
  if (formation->id >= flow->formation_count) return !flow->graph;
  const FormationFacts *facts = &flow->formations[formation->id];
  return facts->is_reached_as_parent || facts->has_escaped;
}

/* Gives up, as if anything could arrive, after so many objects. */
enum { MOST_TO_FOLLOW = 2000 };

typedef struct Following {
  const Formation *bottom;
  Map seen;
  unsigned natives; /* a bit for each; that of NATIVE_NONE is for any other object */
} Following;

static void follow_slot(Following *following, const Object *owner, size_t slot) {
  const Node *node = owner->slots ? owner->slots[slot] : NULL;
  for (size_t i = 0; node && i < node->count && !(following->natives & 1); i++) {
    const Object *object = node->objects[i];
    const Formation *formation = object->is.formation;
    if (map_get_bytes(&following->seen, &object->id, sizeof object->id)) continue;
    map_put_bytes(&following->seen, &object->id, sizeof object->id, following);
    if (formation && formation == following->bottom) continue;
    if (following->seen.count > MOST_TO_FOLLOW ||
        (formation && (object->is_observed || formation->decoratee_slot < 0)))
      following->natives |= 1;
    else if (formation && !formation_wraps_data(formation))
      follow_slot(following, object, (size_t)formation->decoratee_slot);
    else
      following->natives |= 1U << (formation                           ? formation->native
                                   : object->is.native == NATIVE_FALSE ? NATIVE_TRUE
                                                                       : object->is.native);
  }
}

Native flow_native_in(Flow *flow, const Formation *formation, size_t slot) {
  if (formation->id >= flow->formation_count) return NATIVE_NONE;
  Arena scratch = {0};
  Following following = {ir_bottom(flow->graph->ir), {.arena = &scratch}, 0};
  const FormationFacts *facts = &flow->formations[formation->id];
  for (size_t i = 0; i < facts->copies.count; i++)
    follow_slot(&following, facts->copies.items[i], slot);
  arena_free(&scratch);
  for (int native = NATIVE_NUMBER; native < NATIVE_COUNT; native++)
    if (following.natives == 1U << native) return native;
  return NATIVE_NONE;
}
