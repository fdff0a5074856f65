/* Dispatch, application and dataization of abstract objects, and expressions in terms of them. */
#include "analysis/changes.h"
#include "analysis/graph.h"

static Node *data_node(Graph *graph, Native native) { return node_of(graph, graph->data[native]); }

/* The one object that a node will ever have, or NULL if there may be others. */
static Object *only_object(const Node *node) {
  return node->count && node->objects[0]->alone == node ? node->objects[0] : NULL;
}

static void on_maybe_unknown(Graph *graph, Rule *rule, Object *object) {
  if (object == graph->unknown) escape(graph, (Node *)rule->detail);
}

/* Where an unknown object arrives, optimized code leaves all that do to the runtime. */
static void escape_with_unknown(Graph *graph, Node *watched, const Node *escaping) {
  if (graph->journal && !only_object(watched))
    rule_add(graph, (Rule){.react = on_maybe_unknown, .source = watched, .detail = escaping});
}

static void record(Graph *graph, UseKind kind, Place place, Node *subject, Node *found) {
  if (kind == USE_DISPATCH && !place.expr->attribute) escape_with_unknown(graph, found, subject);
  if (kind == USE_APPLY || kind == USE_NTH) escape_with_unknown(graph, subject, subject);
  if (kind == USE_APPLY) escape_with_unknown(graph, subject, found);
  VECTOR_PUSH(graph->arena, graph->uses, (Use){kind, place, subject, found, NULL});
}

/* The node that a reaction fills from the objects of the subject. */
static Node *derive(Graph *graph, Reaction *react, Node *subject, Place place, const void *detail) {
  Node *result = node_new(graph);
  rule_add(graph, (Rule){react, subject, result, place, .detail = detail});
  return node_read(graph, result);
}

/* Attributes */

/* What reading a void gives, which may turn out to be empty. */
static Node *read_void(Graph *graph, Node *content, bool is_filled, Object *bottom) {
  if (is_filled || !bottom) return content;
  Node *result = node_new(graph);
  connect(graph, content, result);
  node_add(graph, result, bottom);
  return node_read(graph, result);
}

static Node *tuple_void(Graph *graph, Object *tuple, int slot, Place place) {
  if (slot == VOID_LENGTH) return data_node(graph, NATIVE_NUMBER);
  Node *content =
      slot == VOID_HEAD
          ? node_wake(graph, object_slot(graph, tuple, TUPLE_LAST))
          : node_of(graph, object_tuple_of(graph, place, object_slot(graph, tuple, TUPLE_REST)));
  return read_void(graph, content, tuple->is.filled, graph->caused);
}

/* A void that gathers is the empty tuple if it has no arguments. That goes by the attribute after
 * the void, which reads it, so as not to be mixed up with other tuples. */
static bool fill_if_gathering(Graph *graph, Object *holder, const Attribute *attribute,
                              Node *slot) {
  const Formation *owner = attribute->owner;
  if (!void_gathers(attribute)) return false;
  if (attribute->slot < TRACKED_VOIDS && object_has_filled(holder, (size_t)attribute->slot))
    return true;
  const Expr *reader = owner->attributes.count > owner->voids ? attribute[1].value : NULL;
  node_add(graph, slot, object_tuple(graph, (Place){reader, holder}, true));
  return true;
}

Node *take_own(Graph *graph, Object *holder, const Attribute *attribute, Place place) {
  if (attribute->formation)
    return node_of(graph, object_copy(graph, attribute->formation, holder, place));
  if (!attribute->value && holder->is.native)
    return object_is_data(holder) ? data_node(graph, NATIVE_BYTES)
                                  : tuple_void(graph, holder, attribute->slot, place);
  Node *slot =
      object_slot(graph, holder, (size_t)attribute->slot + (holder->is.native ? TUPLE_SLOTS : 0));
  if (!attribute->value && !fill_if_gathering(graph, holder, attribute, slot) &&
      !object_has_filled(holder, (size_t)attribute->slot))
    VECTOR_PUSH(graph->arena, graph->uses,
                (Use){USE_EMPTY_VOID, place, node_of(graph, holder), slot, attribute});
  if (attribute->value && !slot->is_awake)
    connect(graph, node_lazy(graph, (Place){attribute->value, holder}), slot);
  bool is_filled = attribute->slot < TRACKED_VOIDS && holder->is.filled >> attribute->slot & 1;
  return read_void(graph, node_wake(graph, slot), attribute->value || is_filled, graph->bottom);
}

Node *decoratee_of(Graph *graph, Object *object) {
  const Formation *formation = object->is.formation;
  if (!formation) {
    bool is_last = !object_is_data(object) || object->is.native == NATIVE_BYTES;
    return is_last ? NULL : data_node(graph, NATIVE_BYTES);
  }
  if (formation->atom) return run_atom(graph, object);
  if (!formation->decoratee) return NULL;
  return object->decoratee = take_own(graph, object, formation->decoratee, (Place){NULL, object});
}

static bool stops_at(Graph *graph, const Object *object, const Name *name) {
  return name ? object_holds(graph, object, name) : object_is_data(object);
}

static void on_searched(Graph *graph, Rule *rule, Object *object) {
  const Name *name = rule->detail;
  Node *next = stops_at(graph, object, name) ? NULL : decoratee_of(graph, object);
  if (next)
    connect(graph, search(graph, next, name), rule->target);
  else
    node_add(graph, rule->target, object);
}

/* All searches of a node for a name are one, so a chain is walked once however many ask. */
Node *search(Graph *graph, Node *subject, const Name *name) {
  subject = node_wake(graph, subject);
  if (only_object(subject) && stops_at(graph, only_object(subject), name)) return subject;
  uint64_t key = (uint64_t)subject->id << 32 | (name ? name->id + 1 : 0);
  void **found = table_at(&graph->searches, graph->arena, key);
  if (*found) return node_read(graph, *found);
  return *found = derive(graph, on_searched, subject, (Place){0}, name);
}

/* Only its void tells `number x` from the number that x encodes, and an atom just dataizes that. */
static bool is_answered_alike(const Object *holder, const Attribute *attribute, const Expr *expr) {
  const Formation *formation = holder->is.formation;
  if (!formation || !formation_wraps_data(formation) || !attribute) return false;
  bool is_operand = expr && expr->scope && expr->scope->atom && expr->module->unit->in_library;
  return is_operand || (attribute->kind != ATTRIBUTE_VOID && attribute != formation->decoratee);
}

/* Whether the decoratee is a new copy with the same attribute under the same name, as in
 * `pair low high > @` beside `low`. It does not matter then which of the two answers. */
static bool is_echoed(Graph *graph, const Object *holder, const Name *name) {
  const Formation *formation =
      graph->journal && object_is_copy(holder) ? holder->is.formation : NULL;
  const Expr *value = formation && formation->decoratee ? formation->decoratee->value : NULL;
  if (!value || value->kind != EXPR_APPLY || !expr_is_positional(value)) return false;
  const Expr *head = value->subject;
  const Attribute *named = head->kind == EXPR_GLOBAL ? ir_target(graph->ir, head) : head->attribute;
  const Formation *inner = named ? named->formation : NULL;
  if (!inner || inner == formation || inner->native || !binding_is_direct(inner, value->count))
    return false;
  const Attribute *own = formation_find(formation, name);
  const Attribute *echo = formation_find(inner, name);
  if (!own || own->slot < 0 || !echo || echo->kind != ATTRIBUTE_VOID ||
      (size_t)echo->slot >= value->count)
    return false;
  const Expr *argument = value->arguments[echo->slot].value;
  return argument->attribute == own && argument->subject->kind == EXPR_THIS;
}

/* Adds the decoratees that may answer in the place of a holder, if that is passed. */
static void on_echo(Graph *graph, Rule *rule, Object *holder) {
  if (is_echoed(graph, holder, rule->detail))
    connect(graph, decoratee_of(graph, holder), rule->target);
}

static Node *with_echoes(Graph *graph, Node *holders, const Name *name) {
  if (only_object(holders) && !is_echoed(graph, only_object(holders), name)) return holders;
  Node *all = node_new(graph);
  connect(graph, holders, all);
  rule_add(graph, (Rule){on_echo, all, all, .detail = name});
  return node_read(graph, all);
}

static void on_holder(Graph *graph, Rule *rule, Object *holder) {
  const Name *name = rule->detail;
  if (holder == graph->unknown) node_add(graph, rule->target, holder);
  if (!object_holds(graph, holder, name)) {
    bool may_lack_cause = object_is_bottom(graph, holder) && !holder->is.filled;
    if (graph->bottom)
      node_add(graph, rule->target, may_lack_cause ? graph->bottom : graph->caused);
    return;
  }
  const Attribute *attribute = formation_find(object_formation(graph, holder), name);
  const Expr *expr = rule->place.expr;
  holder->is_public |= !expr;
  if (!is_answered_alike(holder, attribute, expr) && !(expr && is_echoed(graph, holder, name)) &&
      (!attribute || !expr || expr->attribute != attribute))
    holder->is_observed = true;
  Place place = expr ? rule->place : (Place){NULL, holder}; /* the descriptor has the children */
  connect(graph, attribute ? take_own(graph, holder, attribute, place) : run_atom(graph, holder),
          rule->target);
}

Node *take(Graph *graph, Node *subject, const Name *name, Place place) {
  return derive(graph, on_holder, search(graph, subject, name), place, name);
}

void dataize(Graph *graph, Node *subject, Place place) {
  subject = node_wake(graph, subject);
  record(graph, USE_DATA, place, subject, search(graph, subject, NULL));
}

void dataize_elements(Graph *graph, Object *tuple, size_t slot, Place place) {
  Node *elements = object_slot(graph, tuple, slot);
  record(graph, USE_ELEMENTS, place, elements, search(graph, elements, NULL));
}

/* Application */

typedef struct Call {
  size_t count;
  const Argument *arguments;
  bool is_by_runtime;
  Node *values[];
} Call;

static bool is_in_mask(const void *mask, size_t slot) {
  return slot < TRACKED_VOIDS && *(const uint64_t *)mask >> slot & 1;
}

Fit fit_argument(const Object *copy, const Argument *argument, uint64_t *filled) {
  Fit fit = binding_fit(copy->is.formation, argument, is_in_mask, filled);
  if (!fit.misfit && fit.slot < TRACKED_VOIDS) *filled |= UINT64_C(1) << fit.slot;
  return fit;
}

/* The arguments get into the voids of an unknown object, which adopts the orphans. */
static void apply_unknown(Graph *graph, const Call *call, Node *result) {
  Node *voids = node_new(graph);
  voids->owner = graph->unknown;
  for (size_t i = 0; i < call->count; i++) connect(graph, call->values[i], voids);
  connect(graph, escape(graph, voids), result);
}

/* The cause is dataized if the terminated computation ever is. */
static void apply_bottom(Graph *graph, const Call *call, Object *bottom, Node *result) {
  Node *cause = object_slot(graph, graph->caused, 0);
  if (call->count && !bottom->is.filled) connect(graph, call->values[0], cause);
  search(graph, cause, NULL);
  node_add(graph, result, call->count ? graph->caused : bottom);
}

/* If C has filled a void, arguments by position move on to others than their own. */
static void on_filled_by_c(Graph *graph, Rule *rule, Object *object) {
  if (object == graph->unknown) apply_unknown(graph, rule->detail, rule->target);
}

static void watch_empty_void(Graph *graph, const Rule *rule, Object *original) {
  size_t slot = 0;
  while (slot < original->is.formation->voids && object_has_filled(original, slot)) slot++;
  if (slot < original->is.formation->voids)
    rule_overhear(graph, (Rule){on_filled_by_c, object_slot(graph, original, slot), rule->target,
                                .detail = rule->detail});
}

/* Of the arguments that a void gathers, the last is kept apart. */
static void bind_arguments(Graph *graph, const Rule *rule, const Object *original, Object *copy) {
  const Call *call = rule->detail;
  uint64_t filled = original->is.filled;
  Object *tuple = NULL;
  Node *last = NULL;
  for (size_t i = 0; i < call->count; i++) {
    Fit fit = fit_argument(original, &call->arguments[i], &filled);
    if (fit.is_gathered) {
      if (!tuple) tuple = object_tuple(graph, rule->place, false);
      if (last) connect(graph, last, object_slot(graph, tuple, TUPLE_REST));
      last = call->values[i];
      node_add(graph, object_slot(graph, copy, fit.slot), tuple);
      continue;
    }
    bool is_open = fit.may_move_on && fit.slot >= TRACKED_VOIDS;
    for (size_t end = is_open ? copy->is.formation->voids : fit.slot + 1; fit.slot < end;
         fit.slot++)
      connect(graph, call->values[i], object_slot(graph, copy, fit.slot));
  }
  if (last) connect(graph, last, object_slot(graph, tuple, TUPLE_LAST));
}

static void on_applied(Graph *graph, Rule *rule, Object *original) {
  const Call *call = rule->detail;
  if (original == graph->unknown) apply_unknown(graph, call, rule->target);
  if (original == graph->package && !call->count) node_add(graph, rule->target, original);
  if (!object_is_copy(original)) return;
  original->is_observed = true;
  if (object_is_bottom(graph, original)) {
    apply_bottom(graph, call, original, rule->target);
    return;
  }
  uint64_t filled = original->is.filled;
  bool may_move_on = false, fits = true;
  for (size_t i = 0; i < call->count; i++) {
    Fit fit = fit_argument(original, &call->arguments[i], &filled);
    may_move_on |= fit.may_move_on;
    fits &= !fit.misfit;
  }
  if (may_move_on) watch_empty_void(graph, rule, original);
  if (!fits) return;
  const Formation *formation = original->is.formation;
  Object *copy = object_applied(graph, original, filled, rule->place, call->is_by_runtime);
  if (!node_add(graph, rule->target, copy)) return;
  if (graph->journal && formation_wraps_data(formation) && filled) /* see OP_WRAP */
    node_add(graph, rule->target, graph->data[formation->native]);
  bind_arguments(graph, rule, original, copy);
}

static Call *call_new(Graph *graph, size_t count, const Argument *arguments) {
  Call *call = arena_alloc(graph->arena, sizeof(Call) + count * sizeof(Node *));
  call->count = count;
  call->arguments = arguments;
  call->is_by_runtime = true;
  return call;
}

Node *apply_in_order(Graph *graph, Node *subject, size_t count, Node *const *values, Place place) {
  Argument *arguments = ARENA_ARRAY(graph->arena, Argument, count);
  Call *call = call_new(graph, count, arguments);
  for (size_t i = 0; i < count; i++) {
    arguments[i].index = i;
    call->values[i] = values[i];
  }
  return derive(graph, on_applied, subject, place, call);
}

Node *apply_by_name(Graph *graph, Node *subject, const Name *name, Node *argument, Place place) {
  Call *call =
      call_new(graph, 1, arena_copy(graph->arena, &(Argument){.name = name}, sizeof(Argument)));
  call->values[0] = argument;
  return derive(graph, on_applied, subject, place, call);
}

/* Expressions */

static Node *evaluate_anew(Graph *graph, Place place);

/* The subject of a reference that the text shows is only a way to its target. */
static Node *subject_of(Graph *graph, Place place) {
  const Expr *expr = place.expr;
  bool is_link = expr->attribute || (expr->kind == EXPR_PARENT && expr->formation);
  return (is_link ? evaluate_anew : evaluate)(graph, (Place){expr->subject, place.self});
}

static void on_child(Graph *graph, Rule *rule, Object *child) {
  const Expr *subject = rule->place.expr->subject;
  if (!subject->formation || subject->kind == EXPR_FORMATION) child->is_observed = true;
  connect(graph, object_parents(graph, child), rule->target);
}

static Node *evaluate_parent(Graph *graph, Place place) {
  Node *subject = subject_of(graph, place);
  if (place.expr->formation && only_object(subject))
    return object_parents(graph, only_object(subject));
  Node *parents = derive(graph, on_child, subject, place, NULL);
  if (!place.expr->formation) record(graph, USE_PARENT, place, subject, parents);
  return parents;
}

static Node *evaluate_dispatch(Graph *graph, Place place) {
  const Expr *expr = place.expr;
  Node *subject = subject_of(graph, place);
  Node *holders = search(graph, subject, expr->name);
  if (graph->journal && !expr->attribute) holders = with_echoes(graph, holders, expr->name);
  record(graph, USE_DISPATCH, place, subject, holders);
  if (expr->attribute && only_object(subject) && holders == subject)
    return take_own(graph, only_object(subject), expr->attribute, place);
  return derive(graph, on_holder, holders, place, expr->name);
}

static void on_indexed(Graph *graph, Rule *rule, Object *object) {
  const Formation *formation = object_formation(graph, object);
  size_t index = rule->place.expr->index;
  object->is_observed = true;
  if (object == graph->unknown) node_add(graph, rule->target, object);
  if (formation && index < formation->attributes.count)
    connect(graph, take_own(graph, object, &formation->attributes.items[index], rule->place),
            rule->target);
}

static Node *evaluate_nth(Graph *graph, Place place) {
  Node *subject = subject_of(graph, place);
  Node *result = derive(graph, on_indexed, subject, place, NULL);
  record(graph, USE_NTH, place, subject, result);
  return result;
}

static Node *evaluate_apply(Graph *graph, Place place) {
  const Expr *expr = place.expr;
  Call *call = call_new(graph, expr->count, expr->arguments);
  call->is_by_runtime = false;
  for (size_t i = 0; i < expr->count; i++)
    call->values[i] = node_lazy(graph, (Place){expr->arguments[i].value, place.self});
  Node *subject = subject_of(graph, place);
  Node *result = derive(graph, on_applied, subject, place, call);
  record(graph, USE_APPLY, place, subject, result);
  return result;
}

static Node *evaluate_tuple(Graph *graph, Place place) {
  const Expr *expr = place.expr;
  Object *tuple = object_tuple(graph, place, !expr->count);
  for (size_t i = 0; i < expr->count; i++) {
    Node *lazy = node_lazy(graph, (Place){expr->arguments[i].value, place.self});
    Node *slot = object_slot(graph, tuple, i + 1 < expr->count ? TUPLE_REST : TUPLE_LAST);
    connect(graph, lazy, slot);
    void **first = table_at(&graph->elements, graph->arena, slot->id);
    *first = arena_copy(graph->arena, &(Element){lazy, *first}, sizeof(Element));
  }
  return node_of(graph, tuple);
}

Node *evaluate_global(Graph *graph, const Attribute *definition, Place place) {
  if (ir_may_share(graph->ir, definition)) place = (Place){NULL, graph->package};
  if (definition->formation)
    return node_of(graph, object_copy(graph, definition->formation, graph->package, place));
  void **known = table_at(&graph->globals, graph->arena, (uintptr_t)definition);
  if (*known) return node_read(graph, *known);
  Node *value = *known = node_new(graph);
  value->owner = graph->package;
  connect(graph, node_lazy(graph, (Place){definition->value, graph->package}), value);
  return node_read(graph, value);
}

static Node *evaluate_kind(Graph *graph, Place place) {
  const Expr *expr = place.expr;
  switch (expr->kind) {
  case EXPR_THIS: return node_of(graph, place.self);
  case EXPR_PARENT: return evaluate_parent(graph, place);
  case EXPR_DISPATCH: return evaluate_dispatch(graph, place);
  case EXPR_NTH: return evaluate_nth(graph, place);
  case EXPR_APPLY: return evaluate_apply(graph, place);
  case EXPR_FORMATION: return node_of(graph, object_copy(graph, expr->formation, NULL, place));
  case EXPR_GLOBAL: return evaluate_global(graph, ir_target(graph->ir, expr), place);
  case EXPR_NUMBER: return data_node(graph, NATIVE_NUMBER);
  case EXPR_BOOLEAN: return data_node(graph, expr->number != 0 ? NATIVE_TRUE : NATIVE_FALSE);
  case EXPR_STRING: return data_node(graph, NATIVE_STRING);
  case EXPR_BYTES: return data_node(graph, NATIVE_BYTES);
  case EXPR_TUPLE: return evaluate_tuple(graph, place);
  case EXPR_GIVEN: return expr->scope ? graph->raised : graph->any_data;
  case EXPR_DATA:
  case EXPR_CONST: break;
  }
  dataize(graph, subject_of(graph, place), place);
  return expr->kind == EXPR_DATA ? graph->any_data : data_node(graph, NATIVE_BYTES);
}

static Node *evaluate_anew(Graph *graph, Place place) {
  graph->steps++;
  Node *value = evaluate_kind(graph, place);
  if (graph->tracing) value = trace_value(graph, place, value);
  JOURNAL(graph, evaluations, (Evaluation){place, value});
  return value;
}

Node *evaluate(Graph *graph, Place place) {
  Node *value = evaluate_anew(graph, place);
  ExprKind kind = place.expr->kind;
  if (kind == EXPR_THIS || kind == EXPR_PARENT) JOURNAL(graph, wholes, value);
  return value;
}
