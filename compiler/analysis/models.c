/* The atoms whose results must be known better than their signatures tell. A model may leave out
 * nothing that its C function can do to an object. */
#include "analysis/atoms.h"

static void watch(Graph *graph, Reaction *react, const Run *run, size_t operand, Node *target) {
  rule_add(graph, (Rule){react, run->operands[operand], target, operand_place(run, operand),
                         .detail = run});
}

static void on_shared(Graph *graph, Rule *rule, Object *tuple) {
  for (size_t i = TUPLE_REST; i <= TUPLE_LAST; i++)
    share(graph, object_slot(graph, tuple, i), rule->target);
}

/* The lazy elements of an operand go into a slot of another tuple. */
static void share_elements(Graph *graph, const Run *run, size_t operand, Node *slot) {
  watch(graph, on_shared, run, operand, slot);
}

static void on_dataized(Graph *graph, Rule *rule, Object *tuple) {
  for (size_t i = TUPLE_REST; i <= TUPLE_LAST; i++) dataize_elements(graph, tuple, i, rule->place);
}

static void return_tuple_of(Graph *graph, const Run *run, Node *elements) {
  node_add(graph, run->result, object_tuple_of(graph, making_place(run), elements));
}

/* Control */

static void on_steps(Graph *graph, Rule *rule, Object *tuple) {
  dataize_elements(graph, tuple, TUPLE_REST, rule->place);
  connect(graph, object_slot(graph, tuple, TUPLE_LAST), rule->target);
  if (!tuple->is.filled) node_add(graph, rule->target, graph->data[NATIVE_TRUE]);
}

static void seq(Graph *graph, const Run *run) { watch(graph, on_steps, run, 0, run->result); }

/* A payload that nothing catches is dataized, to be shown. */
static void raising(Graph *graph, const Run *run) {
  connect(graph, run->operands[0], graph->raised);
  search(graph, run->operands[0], NULL);
}

static void catching(Graph *graph, const Run *run) {
  graph->catches = true;
  dataize(graph, run->operands[0], operand_place(run, 0));
  dataize(graph, apply_to_one(graph, run->operands[1], graph->raised, making_place(run)),
          operand_place(run, 1));
  dataize(graph, run->operands[2], operand_place(run, 2));
}

/* An atom that runs at each use is replaced by its result, and a copy that only decorates one is
 * not. So the effects tell such a copy from its decoratee. */
static void on_recovered(Graph *graph, Rule *rule, Object *object) {
  if (!object_is_copy(object)) return;
  const Formation *formation = object->is.formation;
  if (formation->atom) connect(graph, run_atom(graph, object), rule->target);
  if (!formation->native && (!formation->atom || formation->atom->once)) object->is_observed = true;
}

/* Either operand may be the result, and so may what an atom among them gives. */
static void recovering(Graph *graph, const Run *run) {
  search(graph, run->operands[0], NULL);
  connect(graph, run->operands[0], run->result);
  connect(graph, run->operands[1], run->result);
  rule_add(graph, (Rule){.react = on_recovered, .source = run->result, .target = run->result});
}

static void last_operand(Graph *graph, const Run *run) {
  connect(graph, run->operands[run->atom->operands.count - 1], run->result);
}

/* Dataizes the objects that it is given and the elements of the tuples, and returns no object. */
static void dataizing(Graph *graph, const Run *run) {
  for (size_t i = 0; i < run->atom->operands.count; i++) {
    if (run->atom->operands.items[i].type == TYPE_TUPLE)
      watch(graph, on_dataized, run, i, NULL);
    else if (run->operands[i])
      dataize(graph, run->operands[i], operand_place(run, i));
  }
}

/* Tuples */

static void element(Graph *graph, const Run *run) {
  take_elements(graph, run->operands[1], run->result);
}

static void append(Graph *graph, const Run *run) {
  Object *tuple = object_tuple(graph, making_place(run), false);
  share_elements(graph, run, 0, object_slot(graph, tuple, TUPLE_REST));
  connect(graph, run->operands[1], object_slot(graph, tuple, TUPLE_LAST));
  node_add(graph, run->result, tuple);
}

static void rearranged(Graph *graph, const Run *run) {
  Node *elements = node_lazy(graph, (Place){0});
  for (size_t i = 0; i < run->atom->operands.count; i++)
    if (run->operands[i]) share_elements(graph, run, i, elements);
  return_tuple_of(graph, run, elements);
}

static void concatenated(Graph *graph, const Run *run) {
  rearranged(graph, run);
  last_operand(graph, run);
}

static void numbers(Graph *graph, const Run *run) {
  return_tuple_of(graph, run, node_of(graph, graph->data[NATIVE_NUMBER]));
}

static void strings(Graph *graph, const Run *run) {
  return_tuple_of(graph, run, node_of(graph, graph->data[NATIVE_STRING]));
}

static void bytes(Graph *graph, const Run *run) {
  return_tuple_of(graph, run, node_of(graph, graph->data[NATIVE_BYTES]));
}

static void data(Graph *graph, const Run *run) { return_tuple_of(graph, run, graph->any_data); }

static void fields(Graph *graph, const Run *run) {
  numbers(graph, run);
  strings(graph, run);
}

/* Two positions and then a tuple of strings, which also stands for the empty tuple of no match. */
static void match(Graph *graph, const Run *run) {
  Node *texts = node_of(graph, graph->data[NATIVE_STRING]);
  Object *groups = object_tuple_of(graph, making_place(run), texts);
  Object *hit = object_tuple(graph, making_place(run), false);
  node_add(graph, object_slot(graph, hit, TUPLE_REST), graph->data[NATIVE_NUMBER]);
  node_add(graph, object_slot(graph, hit, TUPLE_LAST), groups);
  node_add(graph, run->result, hit);
  node_add(graph, run->result, groups);
}

/* Tables */

/* Returns a tuple of one table. A table is a tuple too, of data, keys, values and further tuples,
 * for which it stands itself. */
static Object *return_table(Graph *graph, const Run *run) {
  Object *table = object_tuple_of(graph, making_place(run), graph->any_data);
  object_tuple_of(graph, making_place(run), node_of(graph, table));
  object_tuple_of(graph, making_place(run), object_slot(graph, table, TABLE_KEYS));
  object_tuple_of(graph, making_place(run), object_slot(graph, table, TABLE_VALUES));
  Object *wrapper = object_tuple(graph, making_place(run), false);
  node_add(graph, object_slot(graph, wrapper, TUPLE_LAST), table);
  node_add(graph, run->result, wrapper);
  return table;
}

static void on_keys(Graph *graph, Rule *rule, Object *table) {
  share(graph, object_slot(graph, table, TABLE_KEYS), rule->target);
}

static void on_values(Graph *graph, Rule *rule, Object *table) {
  share(graph, object_slot(graph, table, TABLE_VALUES), rule->target);
}

static void table_of(Graph *graph, const Run *run) {
  Object *table = return_table(graph, run);
  watch(graph, on_dataized, run, 0, NULL);
  share_elements(graph, run, 1, object_slot(graph, table, TABLE_KEYS));
  share_elements(graph, run, 2, object_slot(graph, table, TABLE_VALUES));
}

static void table_changed(Graph *graph, const Run *run) {
  Object *table = return_table(graph, run);
  watch(graph, on_keys, run, 0, object_slot(graph, table, TABLE_KEYS));
  watch(graph, on_values, run, 0, object_slot(graph, table, TABLE_VALUES));
  for (size_t i = 2; i < run->atom->operands.count; i++)
    connect(graph, run->operands[i], object_slot(graph, table, i == 2 ? TABLE_KEYS : TABLE_VALUES));
}

static void return_column(Graph *graph, const Run *run, Reaction *column) {
  Node *elements = node_lazy(graph, (Place){0});
  watch(graph, column, run, 0, elements);
  return_tuple_of(graph, run, elements);
}

static void table_keys(Graph *graph, const Run *run) { return_column(graph, run, on_keys); }
static void table_values(Graph *graph, const Run *run) { return_column(graph, run, on_values); }

static const Model MODELS[] = {
    {"eo_seq", "t", seq},
    {"eo_error", "o", raising},
    {"eo_jump", "oo", raising},
    {"eo_try", "lll", catching},
    {"eo_recover", "ll", recovering},
    {"eo_block_resize", "ddo", last_operand},
    {"eo_block_resize_exactly", "ddo", last_operand},
    {"eo_close_after", "dl", dataizing},
    {"eo_win32_call", "d", NULL},
    {"eo_sprintf", "dt", dataizing},
    {"eo_printf", "dt", dataizing},
    {"eo_text_chain", "td", dataizing},
    {"eo_text_join", "to", dataizing},
    {"eo_path_joined", "td", dataizing},
    {"eo_text_split", "dd", strings},
    {"eo_text_split_at_most", "ddd", strings},
    {"eo_scanf", "dd", fields},
    {"eo_sscanf", "dd", fields},
    {"eo_regex_find", "ddd", match},
    {"eo_directory_walk", "dd", data},
    {"eo_directory_search", "dd", strings},
    {"eo_directory_names", "d", strings},
    {"eo_attempt_touch", "d", data},
    {"eo_attempt_delete", "d", data},
    {"eo_attempt_move", "dd", data},
    {"eo_attempt_make_directory", "d", data},
    {"eo_attempt_delete_directory", "d", data},
    {"eo_attempt_open", "dd", data},
    {"eo_attempt_connect", "dd", data},
    {"eo_attempt_listen", "dd", data},
    {"eo_attempt_accept", "d", data},
    {"eo_attempt_send", "dd", data},
    {"eo_attempt_receive", "dd", data},
    {"eo_tuple_at", "dt", element},
    {"eo_array_at", "dt", element},
    {"eo_array_length", "t", NULL},
    {"eo_buffer_new", "d", bytes},
    {"eo_buffer_read", "tdd", NULL},
    {"eo_buffer_write", "tdd", NULL},
    {"eo_tuple_place", "dt", NULL},
    {"eo_tuple_append", "tl", append},
    {"eo_tuple_append_from", "ttd", rearranged},
    {"eo_tuple_through", "td", rearranged},
    {"eo_tuple_between", "tdd", rearranged},
    {"eo_tuple_reversed", "t", rearranged},
    {"eo_tuple_has_plain_numbers", "t", NULL},
    {"eo_tuple_sorted_numbers", "t", rearranged},
    {"eo_tuple_concat", "tt", concatenated},
    {"eo_tuple_with_room", "d", rearranged},
    {"eo_tuple_counting", "dd", numbers},
    {"eo_tuple_of_bytes", "d", bytes},
    {"eo_table_of", "ttt", table_of},
    {"eo_table_of_latest", "ttt", table_of},
    {"eo_table_with", "tdll", table_changed},
    {"eo_table_without", "td", table_changed},
    {"eo_table_size", "t", NULL},
    {"eo_table_keys", "t", table_keys},
    {"eo_table_values", "t", table_values},
    {"eo_table_find", "td", table_values},
    {NULL, NULL, NULL},
};

static bool describes(const Model *model, const Atom *atom) {
  static const char letters[] = {[TYPE_TUPLE] = 't', [TYPE_OBJECT] = 'o', [TYPE_LAZY] = 'l'};
  if (strcmp(model->function, atom->function) != 0) return false;
  for (size_t i = 0; i < atom->operands.count; i++) {
    AtomType type = atom->operands.items[i].type;
    if (model->operands[i] != (type_is_data(type) ? 'd' : letters[type])) return false;
  }
  return !model->operands[atom->operands.count];
}

static bool run_from(const Model *models, Graph *graph, const Run *run) {
  while (models->function && !describes(models, run->atom)) models++;
  if (models->run) models->run(graph, run);
  return models->function != NULL;
}

bool run_model(Graph *graph, const Run *run) {
  return run_from(MODELS, graph, run) || run_from(TYPED_MODELS, graph, run);
}
