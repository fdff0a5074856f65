/* What each verb of an atom's `flow` does to abstract objects. A flow may leave out nothing that
 * the C function can do to an object. A copy that C makes is the same abstract object. */
#include "ir/verbs.h"

#include "analysis/atoms.h"
#include "analysis/changes.h"
#include "analysis/settling.h"

/* A verb with its arguments evaluated. */
typedef struct Clause {
  Graph *graph;
  const Run *run;
  const FlowTerm *term;
  size_t count;
  Node *sets[MOST_TERMS];
} Clause;

static Node *node_asleep(Graph *graph) { return node_lazy(graph, (Place){0}); }

/* The place to blame: that of the first operand in a term. */
static Place place_of(const Run *run, const FlowTerm *term) {
  while (term->arguments.count) term = term->arguments.items[0];
  return term->verb == VERB_OPERAND ? operand_place(run, term->operand) : making_place(run);
}

/* Reacts to the objects of the first argument: at once, or when the target is needed. */
static Node *watch(const Clause *clause, Reaction *react, Node *target, const void *detail) {
  Place place = place_of(clause->run, clause->term);
  rule_add(clause->graph, (Rule){react, clause->sets[0], target, place, .detail = detail});
  return target ? target : clause->sets[0];
}

static Node *derived(const Clause *clause, Reaction *react, const void *detail) {
  return watch(clause, react, node_asleep(clause->graph), detail);
}

static Node *gather(const Clause *clause, Node *target) {
  for (size_t i = 0; i < clause->count; i++) connect(clause->graph, clause->sets[i], target);
  return target;
}

/* Sets, and what becomes of them */

static Node *native(const Clause *clause) {
  static const Native natives[] = {[VERB_NUMBER] = NATIVE_NUMBER,
                                   [VERB_STRING] = NATIVE_STRING,
                                   [VERB_BYTES] = NATIVE_BYTES,
                                   [VERB_TRUE] = NATIVE_TRUE,
                                   [VERB_FALSE] = NATIVE_FALSE};
  return node_of(clause->graph, clause->graph->data[natives[clause->term->verb]]);
}

static Node *data(const Clause *clause) { return clause->graph->any_data; }
static Node *handler(const Clause *clause) {
  const Expr *expr = clause->run->atom->handler;
  return expr ? evaluate(clause->graph, (Place){expr, clause->run->self}) : node_new(clause->graph);
}

static Node *raised(const Clause *clause) { return clause->graph->raised; }
static Node *either(const Clause *clause) { return gather(clause, node_asleep(clause->graph)); }
static Node *gives(const Clause *clause) { return gather(clause, clause->run->result); }

static Node *walks(const Clause *clause) {
  for (size_t i = 0; i < clause->count; i++) search(clause->graph, clause->sets[i], NULL);
  return clause->sets[0];
}

static Node *dataizes(const Clause *clause) {
  for (size_t i = 0; i < clause->count; i++)
    dataize(clause->graph, clause->sets[i],
            place_of(clause->run, clause->term->arguments.items[i]));
  return clause->sets[0];
}

/* Failures */

/* A payload that nothing catches is dataized, to be shown. */
static Node *raises(const Clause *clause) {
  gather(clause, clause->graph->raised);
  JOURNAL(clause->graph, held, clause->sets[0]);
  return walks(clause);
}

static Node *catches(const Clause *clause) {
  JOURNAL(clause->graph, catchers, clause->graph->reader);
  return clause->graph->raised;
}

/* An atom that runs at each use is replaced by its result, and a copy that only decorates one is
 * not. So the effects tell such a copy from its decoratee. */
static void on_recovered(Graph *graph, Rule *rule, Object *object) {
  if (!object_is_copy(object)) return;
  const Formation *formation = object->is.formation;
  if (formation->atom) connect(graph, run_atom(graph, object), rule->target);
  if (graph->journal) return; /* the optimizer looks closer */
  if (!formation->native && (!formation->atom || formation->atom->once)) object->is_observed = true;
}

/* Either set may be the result, and so may what an atom in them gives. */
static Node *recovers(const Clause *clause) {
  search(clause->graph, clause->sets[0], NULL);
  Node *result = gives(clause);
  JOURNAL(clause->graph, recoveries, clause->run->self);
  JOURNAL(clause->graph, held, clause->sets[0]);
  rule_add(clause->graph, (Rule){.react = on_recovered, .source = result, .target = result});
  return result;
}

/* Objects */

static const Name *name_in(const Clause *clause) { return clause->term->arguments.items[1]->name; }

static Node *taken(const Clause *clause) {
  return take(clause->graph, clause->sets[0], name_in(clause), (Place){NULL, clause->run->self});
}

static Node *applied(const Clause *clause) {
  return apply_in_order(clause->graph, clause->sets[0], clause->count - 1, clause->sets + 1,
                        making_place(clause->run));
}

static Node *folded(const Clause *clause) {
  return fold(clause->graph, clause->sets[0], clause->sets[1], clause->sets[2],
              making_place(clause->run));
}

static void on_asked(Graph *graph, Rule *rule, Object *object) {
  if (!object_is_copy(object) || !object_holds(graph, object, rule->detail)) return;
  object->is_public = true;
  node_add(graph, rule->target, object);
}

static Node *having(const Clause *clause) { return derived(clause, on_asked, name_in(clause)); }

static void on_sought(Graph *graph, Rule *rule, Object *end) {
  end->is_public = end->is_observed = true;
  node_add(graph, rule->target, end);
}

static void on_namer(Graph *graph, Rule *rule, Object *namer) {
  if (!object_is_copy(namer) || !namer->is.formation->voids) return;
  Node *ends = search(graph, (Node *)rule->detail, namer->is.formation->attributes.items[0].name);
  rule_add(graph, (Rule){.react = on_sought, .source = ends, .target = rule->target});
}

static Node *holders(const Clause *clause) {
  Node *result = node_asleep(clause->graph);
  rule_add(clause->graph, (Rule){on_namer, clause->sets[1], result, .detail = clause->sets[0]});
  return result;
}

static void on_opened(Graph *graph, Rule *rule, Object *object) {
  if (object_is_copy(object) && object->is.formation->voids)
    connect(graph, object_slot(graph, object, 0), rule->target);
}

static Node *first_void(const Clause *clause) { return derived(clause, on_opened, NULL); }

static void on_outcome(Graph *graph, Rule *rule, Object *object) {
  const Formation *formation = object->is.formation;
  if (object_is_copy(object) && formation->atom && !formation->voids)
    connect(graph, run_atom(graph, object), rule->target);
  else
    node_add(graph, rule->target, object);
}

static Node *outcome(const Clause *clause) { return derived(clause, on_outcome, NULL); }

/* The copy is dataized, and the first void of the new one holds plain bytes. */
static void on_remade(Graph *graph, Rule *rule, Object *object) {
  (void)rule;
  if (!object_is_copy(object) || !object->is.formation->voids) return;
  search(graph, node_of(graph, object), NULL);
  node_add(graph, object_slot(graph, object, 0), graph->data[NATIVE_BYTES]);
}

static Node *remade(const Clause *clause) { return watch(clause, on_remade, NULL, NULL); }

static void on_copied(Graph *graph, Rule *rule, Object *object) {
  (void)rule;
  if (object_is_copy(object)) node_add(graph, graph->duplicated, object);
}

static Node *copied(const Clause *clause) { return watch(clause, on_copied, NULL, NULL); }

/* So is each of its decoratees, when something walks there. */
static void on_mirrored(Graph *graph, Rule *rule, Object *object) {
  const Formation *formation = object->is.formation;
  if (!formation || formation->decoratee_slot < 0 || object->is_mirrored) return;
  object->is_mirrored = true;
  Node *next = formation->atom ? run_atom(graph, object)
                               : object_slot(graph, object, (size_t)formation->decoratee_slot);
  rule_overhear(graph, (Rule){.react = rule->react, .source = next});
}

static Node *mirrored(const Clause *clause) {
  Node *objects = watch(clause, on_mirrored, NULL, NULL);
  return clause->graph->tracing ? trace_constants(clause->graph, objects) : objects;
}

/* Any copy of the formation that comes here may have been the first. */
static void on_alike(Graph *graph, Rule *rule, Object *object) {
  node_add(graph, rule->target, object);
  if (!object_is_copy(object)) return;
  void **copies = table_at(&graph->globals, graph->arena, (uintptr_t)object->is.formation);
  if (!*copies) *copies = node_new(graph);
  node_add(graph, *copies, object);
  connect(graph, *copies, rule->target);
}

static Node *alike(const Clause *clause) { return derived(clause, on_alike, NULL); }

/* An attribute that is still untouched goes by its parent, and an `int` by the data in its void. */
static void on_identified(Graph *graph, Rule *rule, Object *object) {
  object->is_identified = true;
  if (object_is_copy(object) && object->is.filled & 1)
    node_wake(graph, object_slot(graph, object, 0));
  if (object_is_copy(object) && !object->is.filled && object->is.formation->voids)
    connect(graph, object_parents(graph, object), rule->source);
}

static Node *identifies(const Clause *clause) {
  Node *objects = gather(clause, node_new(clause->graph));
  rule_add(clause->graph, (Rule){.react = on_identified, .source = objects});
  return objects;
}

/* Tuples */

/* Some of the slots of a tuple, and what is done with each. */
typedef struct Part {
  size_t first, last;
  void (*pass)(Graph *graph, Node *slot, Node *target);
} Part;

static const Part PARTS[] = {
    [VERB_DATAIZES_EACH] = {TUPLE_REST, TUPLE_LAST, NULL},
    [VERB_DATAIZES_EARLIER] = {TUPLE_REST, TUPLE_REST, NULL},
    [VERB_ELEMENTS] = {TUPLE_REST, TUPLE_LAST, connect},
    [VERB_CONTENT] = {TUPLE_REST, TUPLE_LAST, connect},
    [VERB_EARLIER] = {TUPLE_REST, TUPLE_REST, connect},
    [VERB_LAST] = {TUPLE_LAST, TUPLE_LAST, connect},
    [VERB_ITEMS] = {TUPLE_REST, TUPLE_LAST, share},
    [VERB_KEYS] = {TABLE_KEYS, TABLE_KEYS, share},
    [VERB_VALUES] = {TABLE_VALUES, TABLE_VALUES, share},
};

static void on_tuple(Graph *graph, Rule *rule, Object *tuple) {
  const Part *part = rule->detail;
  for (size_t i = part->first; tuple->is.native == NATIVE_TUPLE && i <= part->last; i++) {
    if (part->pass)
      part->pass(graph, object_slot(graph, tuple, i), rule->target);
    else
      dataize_elements(graph, tuple, i, rule->place);
  }
}

static Node *part_of(const Clause *clause) {
  const Part *part = &PARTS[clause->term->verb];
  return watch(clause, on_tuple, part->pass ? node_asleep(clause->graph) : NULL, part);
}

static Node *tuple(const Clause *clause) {
  Graph *graph = clause->graph;
  return node_of(graph, object_tuple_of(graph, making_place(clause->run), either(clause)));
}

static Node *tuple_ending(const Clause *clause, Node *last, Node *earlier) {
  Graph *graph = clause->graph;
  Object *made = object_tuple(graph, making_place(clause->run), false);
  connect(graph, last, object_slot(graph, made, TUPLE_LAST));
  if (earlier) connect(graph, earlier, object_slot(graph, made, TUPLE_REST));
  return node_of(graph, made);
}

static Node *ending(const Clause *clause) {
  return tuple_ending(clause, clause->sets[0], clause->sets[1]);
}

static Node *evaluate_term(Graph *graph, const Run *run, const FlowTerm *term);

/* The second argument of a condition is evaluated only once that holds. */
static void on_condition(Graph *graph, Rule *rule, Object *object) {
  Clause *clause = (Clause *)rule->detail;
  bool holds =
      clause->term->verb == VERB_IF_EMPTY ? !object->is.filled : object != graph->data[NATIVE_TRUE];
  if (!holds || clause->sets[1]) return;
  clause->sets[1] = evaluate_term(graph, clause->run, clause->term->arguments.items[1]);
  connect(graph, clause->sets[1], rule->target);
}

static Node *condition(const Clause *clause) {
  return derived(clause, on_condition, arena_copy(clause->graph->arena, clause, sizeof *clause));
}

static Node *as_tuple(const Clause *clause) {
  return read_tuple(clause->graph, clause->sets[0], clause->run);
}

/* The writes to memory of code that nothing reaches are not run. */
static Node *content(const Clause *clause) {
  Node *result = part_of(clause);
  if (clause->graph->is_exploring) node_add(clause->graph, result, clause->graph->unknown);
  return result;
}

static void on_stored(Graph *graph, Rule *rule, Object *cell) {
  if (cell->is.native == NATIVE_TUPLE)
    connect(graph, (Node *)rule->detail, object_slot(graph, cell, TUPLE_LAST));
}

static Node *stores(const Clause *clause) {
  watch(clause, on_stored, NULL, clause->sets[1]);
  return clause->sets[1];
}

/* A tuple of one table. A table is a tuple too, of data, keys, values and further tuples, for which
 * it stands itself. */
static Node *table(const Clause *clause) {
  Graph *graph = clause->graph;
  Place place = making_place(clause->run);
  Object *made = object_tuple_of(graph, place, graph->any_data);
  object_tuple_of(graph, place, node_of(graph, made));
  for (size_t i = TABLE_KEYS; i <= TABLE_VALUES; i++) {
    connect(graph, clause->sets[i - TABLE_KEYS], object_slot(graph, made, i));
    object_tuple_of(graph, place, object_slot(graph, made, i));
  }
  return tuple_ending(clause, node_of(graph, made), NULL);
}

static Node *(*const MEANINGS[VERB_COUNT])(const Clause *clause) = {
    [VERB_NUMBER] = native,      [VERB_STRING] = native,         [VERB_BYTES] = native,
    [VERB_TRUE] = native,        [VERB_FALSE] = native,          [VERB_DATA] = data,
    [VERB_RAISED] = raised,      [VERB_HANDLED] = handler,       [VERB_NONE] = either,
    [VERB_EITHER] = either,      [VERB_GIVES] = gives,           [VERB_WALKS] = walks,
    [VERB_DATAIZES] = dataizes,  [VERB_DATAIZES_EACH] = part_of, [VERB_DATAIZES_EARLIER] = part_of,
    [VERB_RAISES] = raises,      [VERB_CATCHES] = catches,       [VERB_RECOVERS] = recovers,
    [VERB_TAKE] = taken,         [VERB_APPLY] = applied,         [VERB_FOLDED] = folded,
    [VERB_HAVING] = having,      [VERB_HOLDERS] = holders,       [VERB_FIRST_VOID] = first_void,
    [VERB_OUTCOME] = outcome,    [VERB_REMADE] = remade,         [VERB_COPIED] = copied,
    [VERB_MIRRORED] = mirrored,  [VERB_ALIKE] = alike,           [VERB_IDENTIFIES] = identifies,
    [VERB_TUPLE] = tuple,        [VERB_ENDING] = ending,         [VERB_ELEMENTS] = part_of,
    [VERB_EARLIER] = part_of,    [VERB_LAST] = part_of,          [VERB_ITEMS] = part_of,
    [VERB_IF_EMPTY] = condition, [VERB_UNLESS_TRUE] = condition, [VERB_AS_TUPLE] = as_tuple,
    [VERB_CONTENT] = content,    [VERB_STORES] = stores,         [VERB_TABLE] = table,
    [VERB_KEYS] = part_of,       [VERB_VALUES] = part_of,
};

static Node *evaluate_term(Graph *graph, const Run *run, const FlowTerm *term) {
  if (term->verb == VERB_OPERAND) return run->operands[term->operand];
  if (term->verb == VERB_NAME) return NULL;
  Clause clause = {graph, run, term, term->arguments.count, {0}};
  if (MEANINGS[term->verb] == condition) clause.count = 1;
  for (size_t i = 0; i < clause.count; i++)
    clause.sets[i] = evaluate_term(graph, run, term->arguments.items[i]);
  return MEANINGS[term->verb](&clause);
}

void run_flow(Graph *graph, const Run *run) {
  for (size_t i = 0; i < run->atom->flow.count; i++)
    evaluate_term(graph, run, run->atom->flow.items[i]);
}
