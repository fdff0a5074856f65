/* How the code of a class uses its slots, and what else is done to its copies. */
#include "facts/survey.h"

/* Reads of slots, along any one path. */
typedef struct Reads {
  uint64_t some, many;
} Reads;

static Reads both(Reads a, Reads b) {
  return (Reads){a.some | b.some, a.many | b.many | (a.some & b.some)};
}

static Reads either(Reads a, Reads b) { return (Reads){a.some | b.some, a.many | b.many}; }

typedef struct Counter {
  Facts *facts;
  const Class *class;
  uint64_t begun, ended;
  Reads of_slot[MASKED_SLOTS]; /* with all that its value reads */
} Counter;

static Reads reads_of(Counter *counter, const Expr *expr);

static Reads reads_of_attribute(Counter *counter, const Attribute *attribute) {
  uint64_t bit = slot_bit(attribute->slot);
  Reads *reads = &counter->of_slot[attribute->slot];
  if (counter->begun & bit) return counter->ended & bit ? *reads : (Reads){bit, bit};
  counter->begun |= bit;
  *reads = (Reads){bit, 0};
  if (attribute->value) *reads = both(*reads, reads_of(counter, attribute->value));
  counter->ended |= bit;
  return *reads;
}

/* Of the arguments of `if`, the copy of `true` reads one and that of `false` the other. */
static Reads reads_of_arguments(Counter *counter, const Expr *expr) {
  Facts *facts = counter->facts;
  Reads each[MASKED_SLOTS];
  Reads all = {0};
  for (size_t i = 0; i < expr->count; i++)
    all = both(all, each[i % MASKED_SLOTS] = reads_of(counter, expr->arguments[i].value));
  if (expr->kind != EXPR_APPLY || expr->count > MASKED_SLOTS || !expr_is_positional(expr))
    return all;
  Objects made = occurrences_of(facts, counter->class, expr)->made;
  Reads reads = {all.some, 0};
  for (size_t i = 0; i < made.count; i++) {
    const Class *callee = class_of(facts, made.items[i]);
    if (callee->formation->voids != expr->count ||
        !binding_is_direct(callee->formation, expr->count))
      return all;
    Reads by_callee = {0};
    for (size_t j = 0; j < expr->count; j++)
      if (callee->needed >> j & 1) by_callee = both(by_callee, each[j]);
    reads = either(reads, by_callee);
  }
  return made.count && !facts_holders(facts, counter->class, expr).has_unknown ? reads : all;
}

static Reads reads_of(Counter *counter, const Expr *expr) {
  if (!facts_evaluates(counter->facts, counter->class, expr)) return (Reads){0};
  const Attribute *attribute = expr->attribute;
  if (attribute && attribute->owner == expr->scope && attribute->slot >= 0)
    return reads_of_attribute(counter, attribute);
  Reads reads = expr->subject ? reads_of(counter, expr->subject) : (Reads){0};
  return expr->arguments ? both(reads, reads_of_arguments(counter, expr)) : reads;
}

static void count_reads(Facts *facts, Class *class) {
  const Formation *formation = class->formation;
  class->reused = UINT64_MAX;
  if (!formation || class->is_native || formation->slots > MASKED_SLOTS) return;
  Counter counter = {facts, .class = class};
  Reads reads = {0};
  for (size_t i = 0; formation->atom && i < formation->atom->operands.count; i++)
    reads = both(reads, reads_of(&counter, formation->atom->operands.items[i].value));
  if (formation->atom && formation->atom->handler)
    reads = either(reads, reads_of(&counter, formation->atom->handler));
  uint64_t nested = facts->formations[formation->id].facts.nested;
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    if (attribute->slot >= 0 &&
        (attribute == formation->decoratee || nested >> attribute->slot & 1))
      reads = both(reads, reads_of_attribute(&counter, attribute));
  }
  class->reused = reads.many;
}

/* A formation that is the decoratee is copied once for each walk, so it reads a slot no more often
 * than the text shows. Any other may be copied many times. */
static void note_reference(Facts *facts, const Expr *expr, bool *is_noted) {
  const Attribute *attribute = expr->attribute;
  if (!attribute || attribute->slot < 0 || is_noted[expr->id]) return;
  is_noted[expr->id] = true;
  FormationUse *use = &facts->formations[attribute->owner->id];
  const Attribute *decoratee = attribute->owner->decoratee;
  uint64_t bit = slot_bit(attribute->slot);
  bool is_nested = expr->scope != attribute->owner;
  if (is_nested) use->facts.nested |= bit;
  if (use->seen & bit || (is_nested && (!decoratee || decoratee->formation != expr->scope)))
    use->repeated |= bit;
  use->seen |= bit;
}

static void expose(Facts *facts, const Node *node) {
  for (size_t i = 0; i < node->count; i++) {
    Object *object = node->objects[i];
    if (!object_is_copy(object) || object->is.formation->native) continue;
    class_of(facts, object)->is_exposed = object->is_observed = true;
  }
}

static void note_use(Facts *facts, const Use *use, bool *is_noted) {
  if (use->kind == USE_DISPATCH) {
    const Attribute *attribute = use->place.expr->attribute;
    note_reference(facts, use->place.expr, is_noted);
    if (attribute && attribute == attribute->owner->decoratee) expose(facts, use->subject);
  }
  if (use->kind != USE_PARENT) return;
  expose(facts, use->found);
  for (size_t i = 0; i < use->subject->count; i++) {
    const Formation *formation = use->subject->objects[i]->is.formation;
    if (formation) facts->formations[formation->id].facts.shows_parent = true;
  }
}

static void note_object(Facts *facts, const Object *object) {
  if (!object_is_copy(object)) return;
  Class *class = class_of(facts, object);
  FormationFacts *formation = &facts->formations[object->is.formation->id].facts;
  class->is_public |= object->is_public || object->has_escaped;
  class->is_exposed |= object->has_escaped;
  class->is_handled |=
      class->is_public || object->is_handled || object->is_mirrored || object->is_identified;
  formation->is_handled |= class->is_handled;
  of_object(facts, object)->class->is_walked |= decoratee_node(object) != NULL;
  formation->is_mirrored |= object->is_mirrored;
  formation->is_identified |= object->is_identified;
  formation->shows_parent |= class->is_public;
  for (size_t i = 0; i < slot_count(facts->graph, object); i++)
    if (slot_node(object, i) && slot_node(object, i)->is_awake) class->needed |= slot_bit((int)i);
}

void find_usage(Facts *facts) {
  Graph *graph = facts->graph;
  bool *is_noted = ARENA_ARRAY(facts->arena, bool, graph->ir->expressions.count);
  for (size_t i = 0; i < graph->uses.count; i++) note_use(facts, &graph->uses.items[i], is_noted);
  for (size_t i = 0; i < graph->journal->wholes.count; i++)
    expose(facts, graph->journal->wholes.items[i]);
  for (size_t i = 0; i < graph->objects.count; i++) note_object(facts, graph->objects.items[i]);
  for (size_t i = 0; i < facts->classes.count; i++)
    count_reads(facts, &facts->classes.items[i]->class);
}
