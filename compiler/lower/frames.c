/* ξ while its code is lowered, and the thunks that take parts of it along. */
#include <assert.h>

#include "lower/lowering.h"

static Frame *frame_new(Lowering *lowering, const Plan *plan) {
  Frame *frame = ARENA_NEW(lowering->code->arena, Frame);
  *frame = (Frame){.plan = plan, .class = plan->class};
  if (plan->has_cells)
    frame->cells = ARENA_ARRAY(lowering->code->arena, Cell, plan->class->formation->slots + 1);
  return frame;
}

Frame *frame_of_record(Lowering *lowering, const Class *class, Instr *record) {
  Frame *frame = frame_new(lowering, plan_for(lowering, class, true));
  frame->record = record;
  if (!frame->cells) return frame;
  frame->parent = read_field(lowering, record, class->formation, FIELD_PARENT);
  for (size_t i = 0; i < class->formation->voids; i++)
    frame->cells[i].lazy = read_field(lowering, record, class->formation, i + 1);
  return frame;
}

Instr *frame_parent(Lowering *lowering, Frame *frame) {
  return frame->cells ? frame->parent
                      : read_field(lowering, frame->record, frame->class->formation, FIELD_PARENT);
}

/* Calls */

static void define_local(Lowering *lowering, Frame *frame, size_t slot);

static void define_locals(Lowering *lowering, Frame *frame, uint64_t cells) {
  for (size_t i = frame->class->formation->voids; i < frame->class->formation->slots; i++)
    if (cells >> i & 1) define_local(lowering, frame, i);
}

static void define_record(Lowering *lowering, Frame *frame) {
  const Plan *plan = frame->plan;
  size_t count = frame->class->formation->slots;
  assert(frame->cells);
  if (frame->record) return;
  define_locals(lowering, frame, plan->recorded);
  Instr **slots = ARENA_ARRAY(lowering->code->arena, Instr *, count + 1);
  for (size_t i = 0; i < count; i++) {
    slots[i] = constant_undefined(lowering->code, REP_VALUE);
    if (plan->storage[i] == STORAGE_SLOT) slots[i] = constant_named(lowering->code, OP_EMPTY);
    if (plan->recorded >> i & 1 && frame->cells[i].lazy) slots[i] = frame->cells[i].lazy;
  }
  lowering->builder.blame = frame->blame;
  frame->record =
      lower_record(lowering, form_for(lowering, frame->class, false), frame->parent, slots);
}

static void define_local(Lowering *lowering, Frame *frame, size_t slot) {
  const Plan *plan = frame->plan;
  assert(frame->cells);
  if (plan->storage[slot] != STORAGE_LOCAL || frame->cells[slot].lazy) return;
  define_locals(lowering, frame, plan->needs[slot].cells);
  if (plan->needs[slot].record) define_record(lowering, frame);
  frame->cells[slot].lazy = lower_lazy(lowering, frame, plan->attributes[slot]->value);
}

static Frame *frame_of_whole_record(Lowering *lowering, const Class *class, Instr *parent,
                                    const Cell *voids) {
  const Formation *formation = class->formation;
  Instr **slots = ARENA_ARRAY(lowering->code->arena, Instr *, formation->slots + 1);
  for (size_t i = 0; i < formation->slots; i++)
    slots[i] = i < formation->voids ? voids[i].lazy : constant_named(lowering->code, OP_EMPTY);
  Form *form = form_for(lowering, class, class->is_exposed);
  return frame_of_record(lowering, class, lower_record(lowering, form, parent, slots));
}

Frame *frame_of_call(Lowering *lowering, const Class *class, Instr *parent, const Cell *voids,
                     const Frame *caller) {
  const Plan *plan = plan_for(lowering, class, false);
  if (plan->is_all_record) return frame_of_whole_record(lowering, class, parent, voids);
  Frame *frame = frame_new(lowering, plan);
  assert(frame->cells);
  frame->parent = parent;
  frame->blame = lowering->builder.blame;
  frame->depth = caller ? caller->depth + !class->formation->atom : 0;
  uint64_t shared = class->reused | plan->recorded | plan->mentioned_twice;
  for (size_t i = 0; i < class->formation->voids; i++)
    frame->cells[i] = shared >> i & 1 ? (Cell){.lazy = cell_lazy(lowering, &voids[i])} : voids[i];
  define_locals(lowering, frame, UINT64_MAX);
  if (plan->has_record) define_record(lowering, frame);
  return frame;
}

/* Thunks */

Instrs frame_captures(Lowering *lowering, Frame *frame, const Expr *expr) {
  Arena *arena = lowering->code->arena;
  Needs needs = needs_of(lowering, frame->plan, expr);
  assert((frame->given || !needs.given) && (frame->cells || !needs.cells));
  Instrs captures = {0};
  if (needs.record) VECTOR_PUSH(arena, captures, frame->record);
  if (needs.parent) VECTOR_PUSH(arena, captures, frame->parent);
  if (needs.given) VECTOR_PUSH(arena, captures, frame->given[0]);
  for (size_t i = 0; i < MASKED_SLOTS && needs.cells >> i; i++)
    if (needs.cells >> i & 1) VECTOR_PUSH(arena, captures, cell_lazy(lowering, &frame->cells[i]));
  return captures;
}

Frame *frame_of_captures(Lowering *lowering, const Plan *plan, const Expr *expr) {
  Block *entry = lowering->builder.function->entry;
  Needs needs = needs_of(lowering, plan, expr);
  Frame *frame = frame_new(lowering, plan);
  assert(frame->cells || !needs.cells);
  if (needs.record) frame->record = block_add_param(entry, REP_VALUE);
  if (needs.parent) frame->parent = block_add_param(entry, REP_VALUE);
  if (needs.given)
    frame->given =
        arena_copy(lowering->code->arena, (void *)&(Instr *){block_add_param(entry, REP_VALUE)},
                   sizeof(Instr *));
  for (size_t i = 0; i < MASKED_SLOTS && needs.cells >> i; i++)
    if (needs.cells >> i & 1) frame->cells[i].lazy = block_add_param(entry, REP_VALUE);
  return frame;
}

static Instr *use_function(Lowering *lowering, Op op, Frame *frame, const Expr *expr,
                           Demand demand) {
  Instrs captures = frame_captures(lowering, frame, expr);
  Detail detail = {.callee = function_for_expr(lowering, frame->plan, expr, demand, GOAL_OBJECT)};
  blame(lowering, frame, expr);
  return build_with(&lowering->builder, op, REP_VALUE, detail, captures.count, captures.items);
}

Instr *lower_shared(Lowering *lowering, Frame *frame, const Expr *expr, Demand demand) {
  return use_function(lowering, OP_CALL, frame, expr, demand);
}

/* The lazy value that a reference stands for, if it can be had without reading it; else NULL. */
static Instr *lend(Lowering *lowering, Frame *frame, const Expr *expr) {
  const Attribute *attribute = expr->attribute;
  Holders holders = facts_holders(lowering->facts, frame->class, expr);
  if (!holders.list.count || holders.list.items[0].may_be_empty ||
      facts_may_adopt(lowering->facts, expr))
    return NULL;
  if (expr->subject->kind == EXPR_THIS && frame->cells) {
    Storage storage = frame->plan->storage[attribute->slot];
    if (storage == STORAGE_ALIAS || storage == STORAGE_ONCE)
      return lower_lazy(lowering, frame, attribute->value);
    return storage == STORAGE_SLOT ? NULL : cell_lazy(lowering, &frame->cells[attribute->slot]);
  }
  if (attribute->value) return NULL;
  Instr *record = lower(lowering, frame, expr->subject, REDUCED);
  return read_field(lowering, record, attribute->owner, field_of_slot(attribute->slot));
}

static bool takes_no_evaluation(Lowering *lowering, const Frame *frame, const Expr *expr) {
  if (!expr_is_immediate(expr) || (expr->attribute && !is_lexical(expr))) return false;
  if (expr->kind != EXPR_FORMATION && expr->kind != EXPR_DISPATCH) return true;
  const Formation *formation = expr->attribute ? expr->attribute->formation : expr->formation;
  return !facts_creation(lowering->facts, frame->class, expr, formation).is_passed;
}

Instr *lower_lazy(Lowering *lowering, Frame *frame, const Expr *expr) {
  if (!facts_evaluates(lowering->facts, frame->class, expr))
    return constant_named(lowering->code, OP_UNNEEDED);
  if (takes_no_evaluation(lowering, frame, expr)) return lower(lowering, frame, expr, REDUCED);
  Instr *lazy = is_lexical(expr) && expr->attribute->slot >= 0 ? lend(lowering, frame, expr) : NULL;
  if (lazy) return lazy;
  lazy = use_function(lowering, OP_DELAY, frame, expr, REDUCED);
  lazy->accumulates = facts_accumulates(lowering->facts, frame->class, expr);
  return lazy;
}

Instr *cell_lazy(Lowering *lowering, const Cell *cell) {
  const Expr *blamed = lowering->builder.blame;
  Instr *lazy = cell->lazy ? cell->lazy : lower_lazy(lowering, cell->scope, cell->expr);
  lowering->builder.blame = blamed;
  return lazy;
}
