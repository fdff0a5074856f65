/* What atoms do to objects, as far as their signatures tell. */
#include "analysis/atoms.h"

#include "ir/verbs.h"

static Node *take_named(Graph *graph, Node *subject, const char *name, Place place) {
  return take(graph, subject, ir_name(graph->ir, name), (Place){NULL, place.self});
}

/* Reading an object as a tuple, as eo_tuple_of does */

typedef struct Reading {
  Node *subject;
  Node *links; /* the linked lists among them, and their tails */
  bool is_indexed;
} Reading;

static void gather(Graph *graph, const Rule *rule, Node *elements) {
  node_add(graph, rule->target, object_tuple_of(graph, rule->place, elements));
}

static void read_linked(Graph *graph, const Rule *rule, Reading *reading) {
  Node *links = reading->links = node_new(graph);
  search(graph, take_named(graph, links, "length", rule->place), NULL);
  const Attribute *voids = ir_native(graph->ir, NATIVE_TUPLE)->attributes.items;
  connect(graph, take_named(graph, links, voids[VOID_TAIL].name->text, rule->place), links);
  gather(graph, rule, take_named(graph, links, voids[VOID_HEAD].name->text, rule->place));
}

static void read_indexed(Graph *graph, const Rule *rule, Reading *reading) {
  reading->is_indexed = true;
  search(graph, take_named(graph, reading->subject, "length", rule->place), NULL);
  Node *at = take_named(graph, reading->subject, "at", rule->place);
  Node *index = node_of(graph, graph->data[NATIVE_NUMBER]);
  gather(graph, rule, apply_in_order(graph, at, 1, &index, rule->place));
}

static const Name *tail_name(Graph *graph) {
  return ir_native(graph->ir, NATIVE_TUPLE)->attributes.items[0].name;
}

static void on_tuple_sought(Graph *graph, Rule *rule, Object *object) {
  Reading *reading = (Reading *)rule->detail;
  bool is_unknown = object == graph->unknown;
  if (object->is.native == NATIVE_TUPLE) {
    node_add(graph, rule->target, object);
    return;
  }
  bool is_linked = object_holds(graph, object, tail_name(graph));
  if (is_linked || is_unknown) {
    if (!reading->links) read_linked(graph, rule, reading);
    node_add(graph, reading->links, object);
  }
  for (size_t i = TABLE_KEYS; is_unknown && i <= TABLE_VALUES; i++)
    node_add(graph, object_slot(graph, object_tuple(graph, rule->place, true), i), object);
  if (!is_linked && !object_is_data(object) && !reading->is_indexed)
    read_indexed(graph, rule, reading);
}

Node *read_tuple(Graph *graph, Node *subject, const Run *run) {
  Reading *reading = ARENA_NEW(graph->arena, Reading);
  reading->subject = subject;
  Node *tuples = node_new(graph);
  Node *ends = search(graph, subject, tail_name(graph));
  rule_add(graph, (Rule){on_tuple_sought, ends, tuples, making_place(run), .detail = reading});
  return node_read(graph, tuples);
}

static void on_element_taken(Graph *graph, Rule *rule, Object *tuple) {
  for (size_t i = TUPLE_REST; i <= TUPLE_LAST; i++)
    connect(graph, object_slot(graph, tuple, i), rule->target);
}

void take_elements(Graph *graph, Node *tuples, Node *target) {
  rule_add(graph, (Rule){.react = on_element_taken, .source = tuples, .target = target});
}

/* Atoms whose signatures have no `flow` */

static void run_opaque(Graph *graph, const Run *run) {
  Node *given = node_new(graph);
  for (size_t i = 0; i < run->atom->operands.count; i++)
    if (run->operands[i]) connect(graph, run->operands[i], given);
  connect(graph, escape(graph, given), run->result);
}

/* It may dataize or read as a tuple whatever it can reach, and return any of that or new data,
 * alone or in tuples. */
static void run_plain(Graph *graph, const Run *run) {
  Node *reached = node_new(graph);
  bool is_given_objects = false;
  for (size_t i = 0; i < run->atom->operands.count; i++) {
    if (run->operands[i]) connect(graph, run->operands[i], reached);
    is_given_objects |= run->operands[i] != NULL;
  }
  if (is_given_objects) {
    search(graph, reached, NULL);
    take_elements(graph, read_tuple(graph, reached, run), reached);
  }
  if (type_is_data(run->atom->result)) return;
  Node *returned = node_new(graph);
  connect(graph, reached, returned);
  connect(graph, graph->any_data, returned);
  if (is_given_objects) connect(graph, read_tuple(graph, reached, run), returned);
  node_add(graph, returned, object_tuple_of(graph, making_place(run), returned));
  connect(graph, run->atom->result == TYPE_TUPLE ? read_tuple(graph, returned, run) : returned,
          run->result);
}

static void on_given(Graph *graph, Rule *rule, Object *object) {
  (void)graph;
  const Atom *atom = rule->detail;
  object->is_observed |= !atom->operation;
  object->is_public |= !atom->operation;
}

static bool is_put_in_table(const FlowTerm *term, size_t operand, bool is_within) {
  if (term->verb == VERB_OPERAND) return is_within && term->operand == operand;
  is_within = term->verb == VERB_TABLE || (is_within && term->verb == VERB_EITHER);
  FOR_EACH(argument, term->arguments) {
    if (is_put_in_table(argument, operand, is_within)) return true;
  }
  return false;
}

/* A table holds its keys without a look at them. */
static bool looks_at(const Atom *atom, size_t operand) {
  return atom->flow.count != 1 || !is_put_in_table(atom->flow.items[0], operand, false);
}

/* NULL for data, which the atom cannot tell the origin of. */
static Node *read_operand(Graph *graph, const Run *run, size_t index) {
  AtomType type = run->atom->operands.items[index].type;
  Place place = operand_place(run, index);
  if (type == TYPE_LAZY) return node_lazy(graph, place);
  Node *value = evaluate(graph, place);
  if (type == TYPE_OBJECT && looks_at(run->atom, index))
    rule_add(graph, (Rule){.react = on_given, .source = value, .detail = run->atom});
  if (type == TYPE_OBJECT) return value;
  if (type == TYPE_TUPLE) {
    Node *tuples = read_tuple(graph, value, run);
    const Node *ends = search(graph, value, tail_name(graph));
    VECTOR_PUSH(graph->arena, graph->tuple_reads,
                (Use){.place = place, .subject = value, .found = ends});
    return tuples;
  }
  dataize(graph, value, place);
  return NULL;
}

static bool touches_only_data(const Atom *atom) {
  for (size_t i = 0; i < atom->operands.count; i++)
    if (!type_is_data(atom->operands.items[i].type)) return false;
  return type_is_data(atom->result) && !atom->opaque;
}

static void add_data_result(Graph *graph, AtomType type, Node *result) {
  static const Native natives[] = {[TYPE_NUMBER] = NATIVE_NUMBER,
                                   [TYPE_BOOL] = NATIVE_TRUE,
                                   [TYPE_INT] = NATIVE_BYTES,
                                   [TYPE_BYTES] = NATIVE_BYTES,
                                   [TYPE_STRING] = NATIVE_STRING};
  node_add(graph, result, graph->data[natives[type]]);
  if (type == TYPE_BOOL) node_add(graph, result, graph->data[NATIVE_FALSE]);
}

static void run_anew(Graph *graph, Object *self, Node *result) {
  const Atom *atom = self->is.formation->atom;
  if (type_is_data(atom->result)) add_data_result(graph, atom->result, result);
  Run run = {atom, self, NULL, result};
  if (touches_only_data(atom)) {
    for (size_t i = 0; i < atom->operands.count; i++) read_operand(graph, &run, i);
    return;
  }
  run.operands = ARENA_ARRAY(graph->arena, Node *, atom->operands.count);
  if (type_is_data(atom->result))
    run.result = node_read(graph, node_new(graph)); /* and converted */
  const Run *kept = arena_copy(graph->arena, &run, sizeof run);
  for (size_t i = 0; i < atom->operands.count; i++) {
    const Expr *operand = atom->operands.items[i].value;
    run.operands[i] = read_operand(graph, kept, i);
    bool is_used_once =
        atom->operation && expr_reads_void(operand) && operand->subject->kind == EXPR_THIS;
    if (run.operands[i] && !is_used_once) JOURNAL(graph, held, run.operands[i]);
  }
  (atom->flow.count ? run_flow : atom->opaque ? run_opaque : run_plain)(graph, kept);
}

Node *run_atom(Graph *graph, Object *self) {
  Node *result = object_slot(graph, self, (size_t)self->is.formation->decoratee_slot);
  if (result->is_awake) return node_read(graph, result);
  Node *reader = graph->reader;
  graph->reader = node_wake(graph, result);
  run_anew(graph, self, result);
  graph->reader = reader;
  return result;
}
