/* What atoms do to objects. A signature says enough to be safe; the few C functions whose results
 * must be known better than that have a model in the table below. */
#include "analysis/graph.h"

/* One copy of an atom. */
typedef struct Run {
  const Atom *atom;
  Object *self;
  Node **operands; /* for a `tuple` operand, the native tuples that it is read as */
  Node *result;
} Run;

static Place operand_place(const Run *run, size_t index) {
  return (Place){run->atom->operands.items[index].value, run->self};
}

/* What the atom makes goes by the application that made the atom, so that two uses stay apart. */
static Place making_place(const Run *run) { return (Place){run->self->is.creator, run->self}; }

static void watch(Graph *graph, Reaction *react, Node *source, Node *target, const Run *run) {
  rule_add(graph, (Rule){react, source, target, making_place(run), .detail = run});
}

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
  connect(graph, take_named(graph, links, "tail", rule->place), links);
  gather(graph, rule, take_named(graph, links, "head", rule->place));
}

static void read_indexed(Graph *graph, const Rule *rule, Reading *reading) {
  reading->is_indexed = true;
  search(graph, take_named(graph, reading->subject, "length", rule->place), NULL);
  Node *at = take_named(graph, reading->subject, "at", rule->place);
  Node *index = node_of(graph, graph->data[NATIVE_NUMBER]);
  gather(graph, rule, apply_to_one(graph, at, index, rule->place));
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
  if (!is_linked && !object_is_data(object) && !reading->is_indexed)
    read_indexed(graph, rule, reading);
}

static Node *read_tuple(Graph *graph, Node *subject, const Run *run) {
  Reading *reading = ARENA_NEW(graph->arena, Reading);
  reading->subject = subject;
  Node *tuples = node_new(graph);
  Node *ends = search(graph, subject, tail_name(graph));
  rule_add(graph, (Rule){on_tuple_sought, ends, tuples, making_place(run), .detail = reading});
  return tuples;
}

static void on_elements_wanted(Graph *graph, Rule *rule, Object *tuple) {
  for (size_t i = 0; i < TUPLE_SLOTS; i++) share(graph, object_slot(graph, tuple, i), rule->target);
}

static void on_element_taken(Graph *graph, Rule *rule, Object *tuple) {
  for (size_t i = 0; i < TUPLE_SLOTS; i++)
    connect(graph, object_slot(graph, tuple, i), rule->target);
}

/* Models */

static void on_steps(Graph *graph, Rule *rule, Object *tuple) {
  dataize(graph, object_slot(graph, tuple, TUPLE_REST), operand_place(rule->detail, 0));
  connect(graph, object_slot(graph, tuple, TUPLE_LAST), rule->target);
  if (!tuple->is.filled) node_add(graph, rule->target, graph->data[NATIVE_TRUE]);
}

static void model_seq(Graph *graph, const Run *run) {
  watch(graph, on_steps, run->operands[0], run->result, run);
}

static void model_at(Graph *graph, const Run *run) {
  watch(graph, on_element_taken, run->operands[1], run->result, run);
}

static void model_append(Graph *graph, const Run *run) {
  Object *tuple = object_tuple(graph, making_place(run), false);
  watch(graph, on_elements_wanted, run->operands[0], object_slot(graph, tuple, TUPLE_REST), run);
  connect(graph, run->operands[1], object_slot(graph, tuple, TUPLE_LAST));
  node_add(graph, run->result, tuple);
}

/* A payload that nothing catches is dataized, to be shown. */
static void model_error(Graph *graph, const Run *run) {
  connect(graph, run->operands[0], graph->raised);
  search(graph, run->operands[0], NULL);
}

static void model_try(Graph *graph, const Run *run) {
  dataize(graph, run->operands[0], operand_place(run, 0));
  dataize(graph, apply_to_one(graph, run->operands[1], graph->raised, making_place(run)),
          operand_place(run, 1));
  dataize(graph, run->operands[2], operand_place(run, 2));
}

static void on_recovered(Graph *graph, Rule *rule, Object *object) {
  if (object_is_copy(object) && object->is.formation->atom)
    connect(graph, run_atom(graph, object), rule->target);
}

/* Either operand may be the result, and so may what an atom among them gives. */
static void model_recover(Graph *graph, const Run *run) {
  search(graph, run->operands[0], NULL);
  connect(graph, run->operands[0], run->result);
  connect(graph, run->operands[1], run->result);
  watch(graph, on_recovered, run->result, run->result, run);
}

static void model_last_operand(Graph *graph, const Run *run) {
  connect(graph, run->operands[run->atom->operands.count - 1], run->result);
}

static void on_printed(Graph *graph, Rule *rule, Object *tuple) {
  for (size_t i = 0; i < TUPLE_SLOTS; i++)
    dataize(graph, object_slot(graph, tuple, i), rule->place);
}

/* Dataizes the objects that it is given, and the elements of the tuples. */
static void model_printing(Graph *graph, const Run *run) {
  for (size_t i = 0; i < run->atom->operands.count; i++) {
    AtomType type = run->atom->operands.items[i].type;
    if (type == TYPE_OBJECT) dataize(graph, run->operands[i], operand_place(run, i));
    if (type == TYPE_TUPLE)
      rule_add(graph, (Rule){on_printed, run->operands[i], .place = operand_place(run, i)});
  }
}

static void model_strings(Graph *graph, const Run *run) {
  Node *string = node_of(graph, graph->data[NATIVE_STRING]);
  node_add(graph, run->result, object_tuple_of(graph, making_place(run), string));
}

static void model_fields(Graph *graph, const Run *run) {
  Node *number = node_of(graph, graph->data[NATIVE_NUMBER]);
  node_add(graph, run->result, object_tuple_of(graph, making_place(run), number));
  model_strings(graph, run);
}

typedef struct Model {
  const char *function;
  const char *operands; /* a letter for each: see TYPE_LETTERS */
  void (*run)(Graph *graph, const Run *run);
} Model;

static const Model MODELS[] = {
    {"eo_seq", "t", model_seq},
    {"eo_tuple_at", "dt", model_at},
    {"eo_tuple_append", "tl", model_append},
    {"eo_error", "o", model_error},
    {"eo_try", "lll", model_try},
    {"eo_recover", "ll", model_recover},
    {"eo_block_resize", "ddo", model_last_operand},
    {"eo_sprintf", "dt", model_printing},
    {"eo_text_chain", "td", model_printing},
    {"eo_text_join", "to", model_printing},
    {"eo_text_split", "dd", model_strings},
    {"eo_sscanf", "dd", model_fields},
};

static const char TYPE_LETTERS[] = {
    [TYPE_NUMBER] = 'd', [TYPE_BOOL] = 'd',   [TYPE_INT] = 'd',
    [TYPE_BYTES] = 'd',  [TYPE_STRING] = 'd', [TYPE_DATA] = 'd',
    [TYPE_TUPLE] = 't',  [TYPE_OBJECT] = 'o', [TYPE_LAZY] = 'l',
};

static bool is_data_type(AtomType type) { return TYPE_LETTERS[type] == 'd'; }

static bool describes(const Model *model, const Atom *atom) {
  if (strcmp(model->function, atom->function) != 0) return false;
  for (size_t i = 0; i < atom->operands.count; i++)
    if (model->operands[i] != TYPE_LETTERS[atom->operands.items[i].type]) return false;
  return !model->operands[atom->operands.count];
}

/* Atoms known by their signatures alone */

static void model_opaque(Graph *graph, const Run *run) {
  Node *given = node_new(graph);
  for (size_t i = 0; i < run->atom->operands.count; i++)
    if (run->operands[i]) connect(graph, run->operands[i], given);
  connect(graph, escape(graph, given), run->result);
}

/* It may dataize or read as a tuple whatever it can reach, and return any of that or new data,
 * alone or in tuples. */
static void model_plain(Graph *graph, const Run *run) {
  Node *reached = node_new(graph);
  bool is_given_objects = false;
  for (size_t i = 0; i < run->atom->operands.count; i++) {
    if (run->operands[i]) connect(graph, run->operands[i], reached);
    is_given_objects |= run->operands[i] != NULL;
  }
  if (is_given_objects) {
    search(graph, reached, NULL);
    watch(graph, on_element_taken, read_tuple(graph, reached, run), reached, run);
  }
  if (is_data_type(run->atom->result)) return;
  Node *returned = node_new(graph);
  connect(graph, reached, returned);
  connect(graph, graph->any_data, returned);
  if (is_given_objects) connect(graph, read_tuple(graph, reached, run), returned);
  node_add(graph, returned, object_tuple_of(graph, making_place(run), returned));
  connect(graph, run->atom->result == TYPE_TUPLE ? read_tuple(graph, returned, run) : returned,
          run->result);
}

static void run_model(Graph *graph, const Run *run) {
  for (size_t i = 0; i < sizeof MODELS / sizeof *MODELS; i++) {
    if (!describes(&MODELS[i], run->atom)) continue;
    MODELS[i].run(graph, run);
    return;
  }
  (run->atom->opaque ? model_opaque : model_plain)(graph, run);
}

/* NULL for data, which the atom cannot tell the origin of. */
static Node *read_operand(Graph *graph, const Run *run, size_t index) {
  AtomType type = run->atom->operands.items[index].type;
  Place place = operand_place(run, index);
  if (type == TYPE_LAZY) return node_lazy(graph, place);
  Node *value = evaluate(graph, place);
  if (type == TYPE_OBJECT) return value;
  if (type == TYPE_TUPLE) return read_tuple(graph, value, run);
  dataize(graph, value, place);
  return NULL;
}

static bool touches_only_data(const Atom *atom) {
  for (size_t i = 0; i < atom->operands.count; i++)
    if (!is_data_type(atom->operands.items[i].type)) return false;
  return is_data_type(atom->result) && !atom->opaque;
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

Node *run_atom(Graph *graph, Object *self) {
  const Formation *formation = self->is.formation;
  const Atom *atom = formation->atom;
  Node *result = object_slot(graph, self, (size_t)formation->decoratee_slot);
  if (result->is_awake) return result;
  node_wake(graph, result);
  if (is_data_type(atom->result)) add_data_result(graph, atom->result, result);
  Run run = {atom, self, NULL, result};
  if (touches_only_data(atom)) {
    for (size_t i = 0; i < atom->operands.count; i++) read_operand(graph, &run, i);
    return result;
  }
  run.operands = ARENA_ARRAY(graph->arena, Node *, atom->operands.count);
  if (is_data_type(atom->result)) run.result = node_new(graph); /* converted, whatever it is */
  const Run *kept = arena_copy(graph->arena, &run, sizeof run);
  for (size_t i = 0; i < atom->operands.count; i++) run.operands[i] = read_operand(graph, kept, i);
  run_model(graph, kept);
  return result;
}
