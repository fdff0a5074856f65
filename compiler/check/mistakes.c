/* The uses of one expression are judged together, since a condition that the analysis cannot see
 * through may keep some objects away from it: it is a mistake only if no object gets past it. The
 * library serves many callers, so its expressions are judged once for each of the user's sites. */
#include "check/mistakes.h"

#include "check/fallbacks.h"
#include "check/values.h"

/* All the uses that stand or fall together. */
typedef struct Trial {
  struct {
    const void *expr, *site, *detail;
  } key;
  Failure failure; /* the one to report, if it has an object */
  Use unproved;    /* the first that meets the unknown object, if it has a subject */
  bool succeeds;
} Trial;

struct Judge {
  Graph *graph;
  Findings *findings;
  size_t judged; /* uses */
  Map trials;
  VECTOR(Trial *) open; /* those that have not been judged */
  Fallbacks fallbacks;
  Table filled_reads;
  bool *is_used; /* by formation: whether any attribute of any copy is taken */
  Doubts *doubts;
};

Judge *judge_open(Graph *graph, Findings *findings) {
  Judge *judge = ARENA_NEW(graph->arena, Judge);
  *judge = (Judge){.graph = graph, .findings = findings, .trials.arena = graph->arena};
  return judge;
}

static Trial *trial_for(Judge *judge, const Use *use, const void *detail) {
  Trial wanted = {.key = {use->place.expr, judged_site(use->place), detail}};
  Trial *trial = map_get_bytes(&judge->trials, &wanted.key, sizeof wanted.key);
  if (trial) return trial;
  trial = arena_copy(judge->graph->arena, &wanted, sizeof wanted);
  map_put_bytes(&judge->trials, &wanted.key, sizeof wanted.key, trial);
  VECTOR_PUSH(judge->graph->arena, judge->open, trial);
  return trial;
}

static bool is_users_object(const Object *object) {
  return object->is.formation && !object->is.formation->unit->is_standard;
}

static bool concerns_users_object(const Failure *failure) {
  const Node *subject = failure->use.subject;
  return is_users_object(failure->object) ||
         (subject->count == 1 && is_users_object(subject->objects[0]));
}

/* Where several objects fail, one of the user's own says the most about the mistake. */
static void fail(Trial *trial, const Use *use, Object *object) {
  Failure failure = {*use, object};
  if (!trial->failure.object ||
      (concerns_users_object(&failure) && !concerns_users_object(&trial->failure)))
    trial->failure = failure;
}

/* A formation that computes something which nothing ever takes has most likely lost its `> @`. No
 * condition can tell its copies from others, since that would take one of their attributes. */
static bool is_never_used(const Judge *judge, const Object *object) {
  const Formation *formation = object->is.formation;
  if (!formation || formation->unit->is_standard || formation->decoratee_slot >= 0) return false;
  if (judge->graph->precision != PRECISION_PARENT || copy_is_stored(judge->doubts, object))
    return false;
  return formation->slots > formation->voids && !judge->is_used[formation->id];
}

static void note_used(Judge *judge) {
  Graph *graph = judge->graph;
  judge->is_used = ARENA_ARRAY(graph->arena, bool, graph->ir->formations.count);
  for (size_t i = 0; i < graph->uses.count; i++) {
    const Use *use = &graph->uses.items[i];
    for (size_t j = 0; use->kind == USE_DISPATCH && j < use->found->count; j++) {
      const Object *end = use->found->objects[j];
      if (object_is_copy(end) && object_holds(graph, end, use->place.expr->name))
        judge->is_used[end->is.formation->id] = true;
    }
  }
}

/* A terminated computation is a failure that was meant, or that is a mistake where it began. */
static void weigh(Judge *judge, Trial *trial, const Use *use, Object *object, bool succeeds) {
  if (object_is_bottom(judge->graph, object)) return;
  if (object == judge->graph->unknown && !trial->unproved.subject) trial->unproved = *use;
  if (succeeds || object == judge->graph->unknown) {
    trial->succeeds = true;
    return;
  }
  bool is_search =
      use->kind == USE_DATA || (use->kind == USE_DISPATCH && expr_is_authored(use->place.expr));
  if (is_search && is_never_used(judge, object))
    trial = trial_for(judge, use, object->is.formation);
  fail(trial, use, object);
}

/* What the library takes out of a user's object and asks again, it may well never get to. */
static bool is_second_hand(const Expr *dispatch) {
  const Expr *subject = dispatch->subject;
  if (subject->attribute && subject->attribute->value) subject = subject->attribute->value;
  return !expr_is_authored(dispatch) && subject->kind == EXPR_DISPATCH && !subject->attribute;
}

static void weigh_dispatch(Judge *judge, const Use *use) {
  const Expr *expr = use->place.expr;
  if (expr->attribute) return;
  Trial *trial = trial_for(judge, use, NULL);
  trial->succeeds |= is_second_hand(expr);
  for (size_t i = 0; i < use->found->count; i++) {
    Object *end = use->found->objects[i];
    weigh(judge, trial, use, end, object_holds(judge->graph, end, expr->name));
  }
  /* The search may also lead from the parent back to the formation that asks, and never end. */
  if (!use->found->count && use->subject->count && unnamed_formation_behind(expr))
    fail(trial, use, use->subject->objects[0]);
}

static void weigh_ends(Judge *judge, Trial *trial, const Use *use, const Node *ends) {
  size_t wanted = size_wanted(use);
  for (size_t i = 0; i < ends->count; i++) {
    Object *end = ends->objects[i];
    size_t size = wanted && object_is_data(end) ? size_given(use, end) : SIZE_UNKNOWN;
    weigh(judge, trial, use, end, object_is_data(end) && (size == SIZE_UNKNOWN || size == wanted));
  }
}

static void weigh_data(Judge *judge, const Use *use) {
  const void *root = use->place.expr ? NULL : use->subject;
  weigh_ends(judge, trial_for(judge, use, root ? root : judge), use, use->found);
}

static bool is_all_data(const Node *node) {
  for (size_t i = 0; i < node->count; i++)
    if (!object_is_data(node->objects[i])) return false;
  return true;
}

static void weigh_element(Judge *judge, const Node *lazy) {
  Graph *graph = judge->graph;
  Use use = {USE_DATA, lazy->lazy, lazy->value, NULL, NULL};
  Trial *trial = trial_for(judge, &use, judge);
  for (size_t i = 0; i < use.subject->count; i++) {
    Object *object = use.subject->objects[i];
    Node *decoratees = object_is_data(object) ? NULL : decoratee_of(graph, object);
    weigh_ends(judge, trial, &use,
               decoratees ? search(graph, decoratees, NULL) : node_of(graph, object));
  }
}

/* In a tuple that is written out, the other elements do not excuse one that has no data. */
static void weigh_elements(Judge *judge, const Use *use) {
  Graph *graph = judge->graph;
  const Element *element = *table_at(&graph->elements, graph->arena, use->subject->id);
  Use whole = {USE_DATA, use->place, use->subject, use->found, NULL};
  if (!element || is_all_data(use->found) || elements_are_mixed(judge->doubts, use)) {
    weigh_data(judge, &whole);
    return;
  }
  for (; element; element = element->next) weigh_element(judge, element->lazy);
}

static bool accepts(Graph *graph, const Use *use, const Object *object) {
  const Expr *expr = use->place.expr;
  const Formation *formation = object_formation(graph, object);
  if (use->kind == USE_PARENT) return object->is.kind != OBJECT_ORPHAN;
  if (use->kind == USE_NTH) return formation && expr->index < formation->attributes.count;
  return object_is_copy(object) && !first_misfit(object, expr).argument;
}

static void weigh_subjects(Judge *judge, const Use *use) {
  Trial *trial = trial_for(judge, use, NULL);
  for (size_t i = 0; i < use->subject->count; i++) {
    Object *object = use->subject->objects[i];
    weigh(judge, trial, use, object, accepts(judge->graph, use, object));
  }
}

/* Whether the dispatch that reads an empty void also meets a copy that has it filled. */
static bool is_read_filled(Judge *judge, const Use *use) {
  const Expr *read = use->place.expr;
  return read && *table_at(&judge->filled_reads, judge->graph->arena, (uintptr_t)read);
}

static void note_filled_reads(Judge *judge) {
  Graph *graph = judge->graph;
  FOR_EACH(use, graph->uses) {
    const Expr *read = use.place.expr;
    if (use.kind != USE_DISPATCH || read->attribute || !expr_is_authored(read)) continue;
    for (size_t i = 0; i < use.found->count; i++) {
      const Object *end = use.found->objects[i];
      const Attribute *held =
          object_is_copy(end) ? formation_find(end->is.formation, read->name) : NULL;
      if (held && held->kind == ATTRIBUTE_VOID && object_has_filled(end, (size_t)held->slot))
        *table_at(&judge->filled_reads, graph->arena, (uintptr_t)read) = judge;
    }
  }
}

/* A copy is known exactly to have an empty void. It is only in doubt whether this is the copy that
 * gets read, where it has been picked from among others. */
static void weigh_empty_void(Judge *judge, const Use *use) {
  Object *copy = use->subject->objects[0];
  if (copy->has_escaped || reads_fallback(&judge->fallbacks, use)) return;
  bool is_excused = is_read_filled(judge, use) || use_is_expected(judge->doubts, use);
  Use any_read = {.place = {copy->is.creator, copy}};
  Trial *trial =
      trial_for(judge, &any_read, is_excused ? (const void *)use->place.expr : use->attribute);
  fail(trial, use, copy);
  trial->succeeds |= is_excused || copy_is_picked(judge->doubts, copy);
}

static void close_trial(Judge *judge, const Trial *trial, bool strict) {
  bool may_succeed = trial->succeeds ||
                     (trial->failure.object && failure_is_in_doubt(judge->doubts, &trial->failure));
  if ((may_succeed && !strict) || is_meant_to_fail(trial->key.site)) return;
  Graph *graph = judge->graph;
  Finding finding = {0};
  if (trial->failure.object)
    finding = explain_failure(graph, &trial->failure, may_succeed);
  else if (strict && trial->unproved.subject && trial->key.site)
    finding = explain_unproved(graph, &trial->unproved);
  /* Without a position, neither the code nor the object is the user's. */
  if (finding.message.position.source) VECTOR_PUSH(graph->arena, *judge->findings, finding);
}

void judge_new_uses(Judge *judge, bool strict) {
  static void (*const weighers[])(Judge *, const Use *) = {
      [USE_DISPATCH] = weigh_dispatch,     [USE_DATA] = weigh_data,
      [USE_ELEMENTS] = weigh_elements,     [USE_PARENT] = weigh_subjects,
      [USE_NTH] = weigh_subjects,          [USE_APPLY] = weigh_subjects,
      [USE_EMPTY_VOID] = weigh_empty_void,
  };
  Graph *graph = judge->graph;
  judge->doubts = doubts_gather(graph);
  note_used(judge);
  judge->fallbacks = fallbacks_find(graph);
  note_filled_reads(judge);
  for (size_t count = graph->uses.count; judge->judged < count; judge->judged++) {
    Use use = graph->uses.items[judge->judged];
    weighers[use.kind](judge, &use);
  }
  for (size_t i = 0; i < judge->open.count; i++) close_trial(judge, judge->open.items[i], strict);
  judge->open.count = 0;
  judge->judged = graph->uses.count;
}

Doubts *judge_doubts(const Judge *judge) { return judge->doubts; }
