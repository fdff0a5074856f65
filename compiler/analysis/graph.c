/* The solver: sets, the rules between them, and a queue of the rules that have something to see. */
#include "analysis/graph.h"

/* A set of up to this many is searched; the members of a larger one are in a table. */
enum { SMALL_SET = 16 };

/* A step is a rule made or an object seen. */
enum { FREE_STEPS = 3000000, STEPS_PER_EXPRESSION = 30 };

static Node *node_asleep(Graph *graph) {
  Node *node = ARENA_NEW(graph->arena, Node);
  node->id = ++graph->node_count;
  JOURNAL(graph, nodes, node);
  return node;
}

Node *node_new(Graph *graph) {
  Node *node = node_asleep(graph);
  node->is_awake = true;
  return node;
}

Node *node_lazy(Graph *graph, Place place) {
  Node *node = node_asleep(graph);
  node->lazy = place;
  if (place.expr && !place.expr->module->unit->in_library)
    VECTOR_PUSH(graph->arena, graph->lazies, node);
  return node;
}

Node *node_of(Graph *graph, Object *object) {
  if (!object->alone) {
    object->alone = node_new(graph);
    node_add(graph, object->alone, object);
  }
  return object->alone;
}

static void enqueue(Graph *graph, Rule *rule) {
  if (rule->is_queued) return;
  rule->is_queued = true;
  rule->next_queued = NULL;
  *(graph->first_queued ? &graph->last_queued->next_queued : &graph->first_queued) = rule;
  graph->last_queued = rule;
}

Node *node_read(Graph *graph, Node *node) {
  if (!node->count || node->objects[0]->alone != node)
    JOURNAL(graph, reads, (Read){graph->reader ? graph->reader->id : 0, node->id});
  return node;
}

static void evaluate_lazy(Graph *graph, Node *node) {
  Node *reader = graph->reader;
  graph->reader = node;
  node->value = node_read(graph, evaluate(graph, node->lazy));
  graph->reader = reader;
}

Node *node_wake(Graph *graph, Node *node) {
  node_read(graph, node);
  if (node->lazy.expr) {
    if (!node->value) evaluate_lazy(graph, node);
    return node->value;
  }
  node->is_awake = true;
  for (; node->feeders; node->feeders = node->feeders->next) enqueue(graph, node->feeders);
  return node;
}

static bool enrol(Graph *graph, const Node *node, Object *object) {
  void **member = table_at(&graph->members, graph->arena, (uint64_t)node->id << 32 | object->id);
  bool is_new = !*member;
  *member = object;
  return is_new;
}

static bool admit(Graph *graph, const Node *node, Object *object) {
  if (node->count > SMALL_SET) return enrol(graph, node, object);
  for (size_t i = 0; i < node->count; i++)
    if (node->objects[i] == object) return false;
  if (node->count < SMALL_SET) return true;
  for (size_t i = 0; i < node->count; i++) enrol(graph, node, node->objects[i]);
  return enrol(graph, node, object);
}

/* The capacity is the next power of two, and at least two. */
static void append(Graph *graph, Node *node, Object *object) {
  size_t count = node->count;
  if (count != 1 && (count & (count - 1)) == 0) {
    Object **larger = ARENA_ARRAY(graph->arena, Object *, count ? count * 2 : 2);
    if (count) memcpy((void *)larger, (void *)node->objects, count * sizeof *larger);
    node->objects = larger;
  }
  node->objects[node->count++] = object;
}

bool node_add(Graph *graph, Node *node, Object *object) {
  if (node->owner && object->is.kind == OBJECT_ORPHAN)
    object = object_adopt(graph, object, node->owner);
  if (!admit(graph, node, object)) return false;
  append(graph, node, object);
  for (Rule *rule = node->watchers; rule; rule = rule->next) enqueue(graph, rule);
  if (node->owner && object == graph->unknown) node_add(graph, graph->hosts, node->owner);
  return true;
}

static Rule *rule_new(Graph *graph, Rule rule) {
  graph->steps++;
  rule.reader = rule.target ? rule.target : graph->reader;
  return arena_copy(graph->arena, &rule, sizeof rule);
}

static void link_rule(Rule *rule) {
  rule->is_linked = true;
  rule->next = rule->source->watchers;
  rule->source->watchers = rule;
}

void rule_add(Graph *graph, Rule rule) {
  Rule *added = rule_new(graph, rule);
  if (!rule.target || rule.target->is_awake) {
    enqueue(graph, added);
    return;
  }
  added->next = rule.target->feeders;
  rule.target->feeders = added;
}

void rule_overhear(Graph *graph, Rule rule) {
  Rule *added = rule_new(graph, rule);
  link_rule(added);
  enqueue(graph, added);
}

static void pass_on(Graph *graph, Rule *rule, Object *object) {
  node_add(graph, rule->target, object);
}

void connect(Graph *graph, Node *source, Node *target) {
  rule_add(graph, (Rule){.react = pass_on, .source = source, .target = target});
}

static bool within_budget(const Graph *graph) {
  return graph->steps <= FREE_STEPS + STEPS_PER_EXPRESSION * graph->ir->expressions.count;
}

bool graph_solve(Graph *graph) {
  while (graph->first_queued && within_budget(graph)) {
    Rule *rule = graph->first_queued;
    graph->first_queued = rule->next_queued;
    graph->reader = rule->reader;
    if (!rule->is_linked) {
      rule->source = node_wake(graph, rule->source);
      link_rule(rule);
    }
    for (; rule->seen < rule->source->count; graph->steps++) {
      if (!within_budget(graph)) return false;
      rule->react(graph, rule, rule->source->objects[rule->seen++]);
    }
    rule->is_queued = false;
  }
  return !graph->first_queued;
}
