/* Copies that must be kept because a failure can be caught. In
 *
 *     seq (* (stdout "once") (error "no")) > step
 *     seq (* (try step ignored true) (try step ignored true)) > @
 *
 * the second attempt prints nothing, since the copy of `stdout` remembers that it has run. Code
 * that passed it would have nothing to remember that in. So a slot is *fragile* if it may be read
 * under a catcher and again later, and may have an effect. Whatever is in it is kept, and whatever
 * its expression reads has a slot of its own. */
#include "facts/survey.h"

typedef struct Retries {
  Facts *facts;
  Digraph needs;
  bool *is_guarded; /* by node: it may be resolved under a catcher */
  bool *acts;       /* by node: resolving it and passing its objects may have an effect */
  bool *is_settled; /* by node */
  VECTOR(const Node *) pending;
} Retries;

static void read_again(Retries *retries, const Node *node) {
  if (!node || retries->is_settled[node->id]) return;
  retries->is_settled[node->id] = true;
  if (retries->is_guarded[node->id] && retries->acts[node->id])
    VECTOR_PUSH(retries->facts->arena, retries->pending, node);
}

static void keep(Retries *retries, Object *object) {
  object->is_observed |= of_object(retries->facts, object)->is_passed;
  for (size_t i = 0; i < slot_count(retries->facts->graph, object); i++)
    read_again(retries, slot_node(object, i));
}

/* The owner of the attribute is the object, or one of its parents. */
static void reread_slot(Retries *retries, Object *object, const Attribute *attribute) {
  Facts *facts = retries->facts;
  if (object->is.formation == attribute->owner) {
    class_of(facts, object)->reused |= slot_bit(attribute->slot);
    read_again(retries, slot_node(object, (size_t)attribute->slot));
  } else if (object->is.parent) {
    reread_slot(retries, object->is.parent, attribute);
  } else if (object_is_copy(object) && object->is.formation->is_attribute && object->parents) {
    for (size_t i = 0; i < object->parents->count; i++)
      reread_slot(retries, object->parents->objects[i], attribute);
  }
}

static void reread_expr(Retries *retries, const Expr *expr, Object *self) {
  if (expr->attribute && expr->attribute->slot >= 0) reread_slot(retries, self, expr->attribute);
  if (expr->subject) reread_expr(retries, expr->subject, self);
  for (size_t i = 0; expr->arguments && i < expr->count; i++)
    reread_expr(retries, expr->arguments[i].value, self);
}

/* A slot is filled by expressions, and by the other slots that it shares them with. */
static void protect(Retries *retries, const Node *node) {
  if (node->lazy.expr) {
    reread_expr(retries, node->lazy.expr, node->lazy.self);
    return;
  }
  for (size_t i = 0; i < node->count; i++) keep(retries, node->objects[i]);
  FOR_EACH_ARC(arc, &retries->needs, node->id) {
    if (arc->target)
      read_again(retries, retries->facts->graph->journal->nodes.items[arc->target - 1]);
  }
}

/* What passing an object does counts for the slot that it is in. */
static bool *find_acting(Facts *facts) {
  size_t count = facts->graph->node_count + 1;
  Digraph needs = graph_of_needs(facts, true);
  Digraph readers = {.arena = facts->arena, .count = count};
  for (size_t id = 0; id < count; id++) {
    FOR_EACH_ARC(arc, &needs, id) {
      if (!facts->is_shared[arc->target]) digraph_add(&readers, arc->target, id);
    }
  }
  bool *acts = arena_copy(facts->arena, facts->acts, count);
  digraph_spread(&readers, acts);
  return acts;
}

void keep_for_retries(Facts *facts) {
  const Journal *journal = facts->graph->journal;
  if (!journal->catchers.count) return;
  size_t count = facts->graph->node_count + 1;
  Retries retries = {facts,
                     graph_of_needs(facts, false),
                     ARENA_ARRAY(facts->arena, bool, count),
                     find_acting(facts),
                     ARENA_ARRAY(facts->arena, bool, count),
                     {0}};
  for (size_t i = 0; i < journal->catchers.count; i++)
    retries.is_guarded[journal->catchers.items[i]->id] = true;
  digraph_spread(&retries.needs, retries.is_guarded);
  for (size_t i = 0; i < journal->nodes.count; i++)
    if (facts->is_shared[journal->nodes.items[i]->id])
      read_again(&retries, journal->nodes.items[i]);
  while (retries.pending.count) protect(&retries, retries.pending.items[--retries.pending.count]);
}
