/* The models of the atoms that keep the types of data, hold objects in cells, or copy objects. A
 * copy that C makes of an object is the same abstract object. */
#include "analysis/atoms.h"

static Node *take_named(Graph *graph, const Run *run, Node *subject, const char *name) {
  return take(graph, subject, ir_name(graph->ir, name), (Place){NULL, run->self});
}

/* The void of an int is dataized, and that of the new one holds plain bytes. */
static void on_datum(Graph *graph, Rule *rule, Object *datum) {
  (void)rule;
  if (!object_is_copy(datum) || !datum->is.formation->voids) return;
  search(graph, node_of(graph, datum), NULL);
  node_add(graph, object_slot(graph, datum, 0), graph->data[NATIVE_BYTES]);
}

/* As eo_datum_of. */
static Node *datum_of(Graph *graph, const Run *run, Node *subject) {
  Node *datum = take_named(graph, run, subject, "data…");
  rule_add(graph, (Rule){.react = on_datum, .source = datum});
  return datum;
}

static Node *applied(Graph *graph, const Run *run, size_t operand, Node *argument) {
  return apply_to_one(graph, run->operands[operand], argument, making_place(run));
}

static Node *truth(Graph *graph) { return node_of(graph, graph->data[NATIVE_TRUE]); }

/* Control */

static void on_steps(Graph *graph, Rule *rule, Object *tuple) {
  datum_of(graph, rule->detail, object_slot(graph, tuple, TUPLE_REST));
  connect(graph, object_slot(graph, tuple, TUPLE_LAST), rule->target);
  if (!tuple->is.filled) node_add(graph, rule->target, graph->data[NATIVE_FALSE]);
}

static void seq(Graph *graph, const Run *run) {
  rule_add(graph, (Rule){on_steps, run->operands[0], run->result, .detail = run});
}

static void catching(Graph *graph, const Run *run) {
  graph->catches = true;
  connect(graph, datum_of(graph, run, run->operands[0]), run->result);
  connect(graph, datum_of(graph, run, applied(graph, run, 1, graph->raised)), run->result);
  datum_of(graph, run, run->operands[2]);
}

static void loop(Graph *graph, const Run *run) {
  dataize(graph, applied(graph, run, 0, truth(graph)), operand_place(run, 0));
  connect(graph, datum_of(graph, run, applied(graph, run, 1, run->operands[2])), run->result);
  node_add(graph, run->result, graph->data[NATIVE_FALSE]);
}

static void on_jump(Graph *graph, Rule *rule, Object *payload) {
  if (object_is_copy(payload) && payload->is.formation->voids &&
      object_holds(graph, payload, ir_name(graph->ir, "jump…")))
    connect(graph, object_slot(graph, payload, 0), rule->target);
}

static void jumping(Graph *graph, const Run *run) {
  graph->catches = true;
  connect(graph, datum_of(graph, run, applied(graph, run, 0, run->operands[1])), run->result);
  rule_add(graph, (Rule){.react = on_jump, .source = graph->raised, .target = run->result});
}

/* Cells */

static void cell_new(Graph *graph, const Run *run) {
  Object *cell = object_tuple(graph, making_place(run), false);
  connect(graph, run->operands[0], object_slot(graph, cell, TUPLE_LAST));
  node_add(graph, run->result, cell);
}

static void cell_read(Graph *graph, const Run *run) {
  take_elements(graph, run->operands[0], run->result);
  if (graph->is_exploring) node_add(graph, run->result, graph->unknown);
}

static void on_cell(Graph *graph, Rule *rule, Object *cell) {
  connect(graph, (Node *)rule->detail, object_slot(graph, cell, TUPLE_LAST));
}

static void put(Graph *graph, const Run *run, const Node *content) {
  rule_add(graph, (Rule){.react = on_cell, .source = run->operands[0], .detail = content});
}

static void cell_put(Graph *graph, const Run *run) { put(graph, run, run->operands[1]); }

static void cell_put_datum(Graph *graph, const Run *run) {
  Node *datum = datum_of(graph, run, run->operands[1]);
  put(graph, run, datum);
  connect(graph, datum, run->result);
}

/* Objects */

static void constant(Graph *graph, const Run *run) {
  datum_of(graph, run, run->operands[0]);
  connect(graph, run->operands[0], run->result);
}

static void on_copied(Graph *graph, Rule *rule, Object *object) {
  if (!object_is_copy(object)) return;
  node_add(graph, graph->duplicated, object);
  if (object_holds(graph, object, ir_name(graph->ir, "cell…")))
    take_named(graph, rule->detail, node_of(graph, object), "cell…");
}

static void copy(Graph *graph, const Run *run) {
  rule_add(graph, (Rule){.react = on_copied, .source = run->operands[0], .detail = run});
  connect(graph, run->operands[0], run->result);
}

static void live(Graph *graph, const Run *run) {
  connect(graph, take_named(graph, run, applied(graph, run, 0, truth(graph)), "φ"), run->result);
}

static void on_outcome(Graph *graph, Rule *rule, Object *object) {
  const Formation *formation = object->is.formation;
  if (object_is_copy(object) && formation->atom && !formation->voids)
    connect(graph, run_atom(graph, object), rule->target);
  else
    node_add(graph, rule->target, object);
}

static void outcome(Graph *graph, const Run *run) {
  rule_add(graph, (Rule){.react = on_outcome, .source = run->operands[0], .target = run->result});
}

/* Any copy of the formation that comes here may have been the first. */
static void on_singleton(Graph *graph, Rule *rule, Object *object) {
  node_add(graph, rule->target, object);
  if (!object_is_copy(object)) return;
  void **copies = table_at(&graph->globals, graph->arena, (uintptr_t)object->is.formation);
  if (!*copies) *copies = node_new(graph);
  node_add(graph, *copies, object);
  connect(graph, *copies, rule->target);
}

static void singleton(Graph *graph, const Run *run) {
  rule_add(graph, (Rule){.react = on_singleton, .source = run->operands[0], .target = run->result});
}

/* An attribute that is still untouched goes by its parent. */
static void on_identified(Graph *graph, Rule *rule, Object *object) {
  object->is_identified = true;
  if (object_is_copy(object) && !object->is.filled && object->is.formation->voids)
    connect(graph, object_parents(graph, object), rule->source);
}

static void vertex(Graph *graph, const Run *run) {
  Node *objects = node_new(graph);
  connect(graph, run->operands[0], objects);
  rule_add(graph, (Rule){.react = on_identified, .source = objects});
}

/* Text */

static void formatting(Graph *graph, const Run *run) {
  Node *elements = node_new(graph);
  take_elements(graph, run->operands[1], elements);
  datum_of(graph, run, elements);
}

static void scanning(Graph *graph, const Run *run) {
  Node *fields = node_new(graph);
  connect(graph, graph->any_data, fields);
  connect(graph, run->operands[2], fields);
  node_add(graph, run->result, object_tuple_of(graph, making_place(run), fields));
}

const Model TYPED_MODELS[] = {
    {"eo_seq_typed", "t", seq},
    {"eo_try_typed", "lll", catching},
    {"eo_loop", "ooo", loop},
    {"eo_goto", "oo", jumping},
    {"eo_cell_new", "l", cell_new},
    {"eo_cell_read", "t", cell_read},
    {"eo_cell_put", "tl", cell_put},
    {"eo_cell_put_datum", "to", cell_put_datum},
    {"eo_constant", "o", constant},
    {"eo_copy", "o", copy},
    {"eo_live", "o", live},
    {"eo_outcome", "o", outcome},
    {"eo_singleton", "o", singleton},
    {"eo_vertex", "o", vertex},
    {"eo_outline", "o", NULL},
    {"eo_sprintf_typed", "dt", formatting},
    {"eo_sscanf_words", "ddo", scanning},
    {NULL, NULL, NULL},
};
