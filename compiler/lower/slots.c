/* Reading voids and bound attributes, of ξ and of records. */
#include <assert.h>

#include "ir/binding.h"
#include "lower/lowering.h"

Instr *read_field(Lowering *lowering, Instr *record, const Formation *formation, size_t field) {
  Detail detail = detail_of_field(layout_for(lowering, formation), field);
  return BUILD_WITH(&lowering->builder, OP_FIELD, detail, record);
}

Instr *lower_force(Lowering *lowering, Instr *lazy, const Arrivals *arrivals) {
  Detail expected = detail_of_kinds(arrivals->kinds);
  if (expected.kinds & KINDS_BOOLEAN) expected.kinds |= KINDS_BOOLEAN;
  const Formation *only = arrivals->count ? arrivals->classes[0]->formation : NULL;
  for (size_t i = 0; i < arrivals->count; i++)
    if (arrivals->classes[i]->formation != only) only = NULL;
  if (only && !arrivals->has_more) expected.layout = layout_for(lowering, only);
  return build_with(&lowering->builder, OP_FORCE, REP_VALUE, expected, 1, &lazy);
}

Instr *lower_adoption(Lowering *lowering, Instr *value, Instr *holder, const Arrivals *arrivals) {
  return arrivals->has_orphan ? BUILD(&lowering->builder, OP_ADOPT, value, holder) : value;
}

static Instr *read_void(Lowering *lowering, Instr *lazy, const Attribute *attribute,
                        bool may_be_empty, const Arrivals *arrivals) {
  if (!may_be_empty) return lower_force(lowering, lazy, arrivals);
  Builder *builder = &lowering->builder;
  const Formation *owner = attribute->owner;
  Join join = {0};
  Block *filled =
      build_branch(builder, lower_test(lowering, lazy, detail_of_kinds(KIND_EMPTY)), BRANCH_EVEN);
  Instr *absent = constant_named(lowering->code, OP_EMPTY_TUPLE);
  if (!void_gathers(attribute)) {
    Detail field = detail_of_field(layout_for(lowering, owner), field_of_slot(attribute->slot));
    absent = build_with(builder, OP_UNFILLED, REP_NONE, field, 0, NULL);
    absent->is_rare = true;
  }
  join_add(builder, &join, absent);
  builder->block = filled;
  lazy = BUILD_WITH(builder, OP_NARROW, detail_of_kinds(KINDS_OBJECT | KIND_LAZY), lazy);
  join_add(builder, &join, lower_force(lowering, lazy, arrivals));
  return join_end(builder, &join);
}

/* Needs no facts, so it serves for a record of any class. */
static Instr *read_alias(Lowering *lowering, Instr *record, const Expr *expr,
                         const Arrivals *arrivals) {
  assert(expr);
  if (expr->kind == EXPR_THIS) return record;
  if (!expr->subject) return lower_literal(lowering, expr);
  Instr *owner = read_alias(lowering, record, expr->subject, arrivals);
  size_t field = expr->attribute ? field_of_slot(expr->attribute->slot) : FIELD_PARENT;
  Instr *content = read_field(lowering, owner, expr->subject->formation, field);
  return expr->attribute ? read_void(lowering, content, expr->attribute, true, arrivals) : content;
}

static Instr *read_slot(Lowering *lowering, Instr *record, Classes classes, Op op, int slot,
                        const Arrivals *arrivals) {
  FOR_EACH(class, classes) require_slot(lowering, class, field_of_slot(slot));
  Detail field =
      detail_of_field(layout_for(lowering, classes.items[0]->formation), field_of_slot(slot));
  return lower_force(lowering, BUILD_WITH(&lowering->builder, op, field, record), arrivals);
}

Instr *read_of_record(Lowering *lowering, Instr *record, const Holder *holder,
                      const Attribute *attribute, const Arrivals *arrivals) {
  Instr *value = NULL;
  if (attribute && attribute->kind == ATTRIBUTE_VOID) {
    Instr *lazy = read_field(lowering, record, holder->formation, field_of_slot(attribute->slot));
    value = read_void(lowering, lazy, attribute, holder->may_be_empty, arrivals);
  } else if (attribute && is_alias(lowering, attribute)) {
    value = read_alias(lowering, record, attribute->value, arrivals);
  } else {
    int slot = attribute ? attribute->slot : holder->formation->decoratee_slot;
    value = read_slot(lowering, record, holder->classes, OP_SLOT, slot, arrivals);
  }
  return lower_adoption(lowering, value, record, arrivals);
}

static Instr *read_local(Lowering *lowering, Frame *frame, const Attribute *attribute,
                         bool may_be_empty, const Arrivals *arrivals, Demand demand) {
  const Plan *plan = frame->plan;
  const Cell *cell = &frame->cells[attribute->slot];
  if (cell->lazy) return read_void(lowering, cell->lazy, attribute, may_be_empty, arrivals);
  if (cell->expr) return lower(lowering, cell->scope, cell->expr, demand);
  bool is_repeated = plan->storage[attribute->slot] == STORAGE_ONCE &&
                     plan->mentioned_twice & slot_bit(attribute->slot);
  return (is_repeated ? lower_shared : lower)(lowering, frame, attribute->value, demand);
}

static Instr *read_own(Lowering *lowering, Frame *frame, const Attribute *attribute,
                       bool may_be_empty, const Arrivals *arrivals, Demand demand) {
  if (!frame->cells || frame->plan->storage[attribute->slot] == STORAGE_SLOT) {
    Holder holder = {attribute->owner, .classes = {&frame->class, 1, 1},
                     .may_be_empty = may_be_empty};
    return read_of_record(lowering, frame->record, &holder, attribute, arrivals);
  }
  if (!arrivals->has_orphan)
    return read_local(lowering, frame, attribute, may_be_empty, arrivals, demand);
  Instr *value = read_local(lowering, frame, attribute, may_be_empty, arrivals, REDUCED);
  Instr *holder =
      frame->class->is_exposed ? frame->record : constant_named(lowering->code, OP_PACKAGE);
  return lower_adoption(lowering, value, holder, arrivals);
}

Instr *read_lexical(Lowering *lowering, Frame *frame, const Expr *expr, Demand demand) {
  Holders holders = facts_holders(lowering->facts, frame->class, expr);
  if (!holders.list.count) return build_unreachable(&lowering->builder);
  Arrivals arrivals = facts_arrivals(lowering->facts, frame->class, expr);
  arrivals.has_orphan = facts_may_adopt(lowering->facts, expr);
  if (expr->subject->kind == EXPR_THIS)
    return read_own(lowering, frame, expr->attribute, holders.list.items[0].may_be_empty, &arrivals,
                    demand);
  Instr *record = lower(lowering, frame, expr->subject, REDUCED);
  blame(lowering, frame, expr);
  return read_of_record(lowering, record, holders.list.items, expr->attribute, &arrivals);
}

/* An atom that has an effect is run at each use. One that only may have leaves the choice to the
 * runtime, since running it again each time could take exponentially long. */
static Instr *step_through_atom(Lowering *lowering, Frame *frame, const Arrivals *arrivals) {
  const Formation *formation = frame->class->formation;
  const Atom *atom = formation->atom;
  if (atom->purity == PURITY_EFFECT && !atom->once &&
      !facts_of_formation(lowering->facts, formation)->is_mirrored)
    return lower_atom(lowering, frame, REDUCED);
  Op op = facts_is_live(lowering->facts, frame->class) ? OP_RUN : OP_SLOT;
  return read_slot(lowering, frame->record, (Classes){&frame->class, 1, 1}, op,
                   formation->decoratee_slot, arrivals);
}

Instr *lower_decoratee(Lowering *lowering, Frame *frame, Demand demand) {
  const Formation *formation = frame->class->formation;
  const Attribute *decoratee = formation->decoratee;
  lowering->builder.blame = frame->blame;
  if (!facts_is_walked(lowering->facts, frame->class)) return build_unreachable(&lowering->builder);
  if (formation->atom && !frame->plan->is_all_record) return lower_atom(lowering, frame, demand);
  if (!formation->atom && decoratee->formation)
    return lower_copy(lowering, frame, NULL, decoratee->formation, frame->record, NULL, demand);
  Arrivals arrivals = facts_decoratees(lowering->facts, frame->class);
  if (formation->atom) return step_through_atom(lowering, frame, &arrivals);
  return read_own(lowering, frame, decoratee, !decoratee->value, &arrivals, demand);
}
