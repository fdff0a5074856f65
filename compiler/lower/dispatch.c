/* A dispatch is a test for each formation that can hold the attribute. `if` becomes a branch in
 * this way, since `true` and `false` each have their own. */
#include "lower/lowering.h"
#include "ssa/thresholds.h"

typedef struct Dispatch {
  Lowering *lowering;
  Frame *frame;
  const Expr *expr;
  Call *call;
  Demand demand;
  Arrivals arrivals;
  Join results;
  Join heads; /* which are still to be applied */
} Dispatch;

static const Attribute *attribute_of(const Expr *expr, const Formation *formation) {
  return expr->kind == EXPR_NTH ? &formation->attributes.items[expr->index]
                                : formation_find(formation, expr->name);
}

static bool is_method(const Expr *expr, const Holder *holder) {
  const Attribute *attribute = attribute_of(expr, holder->formation);
  return attribute && attribute->formation;
}

static void add_value(Dispatch *dispatch, Instr *value) {
  join_add(&dispatch->lowering->builder, dispatch->call ? &dispatch->heads : &dispatch->results,
           value);
}

/* Data and tuples */

static Instr *read_of_tuple(Dispatch *dispatch, Instr *tuple, int slot) {
  Lowering *lowering = dispatch->lowering;
  Builder *builder = &lowering->builder;
  Instr *length = BUILD(builder, OP_LENGTH, tuple);
  if (slot == VOID_LENGTH) return BUILD(builder, OP_BOX, BUILD(builder, OP_TO_NUMBER, length));
  Instr *is_empty = BUILD(builder, OP_WORD_EQUAL, length, constant_word(lowering->code, 0));
  Block *filled = build_branch(builder, is_empty, BRANCH_SELDOM);
  add_value(dispatch,
            BUILD_WITH(builder, OP_MISSING, (Detail){.expr = dispatch->expr}, tuple, tuple));
  builder->block = filled;
  Instr *items = BUILD(builder, OP_ITEMS, tuple);
  Instr *last = BUILD(builder, OP_WORD_ADD, length, constant_word(lowering->code, -1));
  if (slot == VOID_TAIL) return BUILD(builder, OP_VIEW, items, last);
  Arrivals elements = dispatch->arrivals;
  Instr *head = lower_force(lowering, BUILD(builder, OP_ITEM, items, last), &elements);
  return lower_adoption(lowering, head, tuple, &elements);
}

/* They have no slots, so an attribute is computed each time. */
static Instr *read_of_native(Dispatch *dispatch, Instr *value, const Class *class,
                             const Attribute *attribute) {
  Lowering *lowering = dispatch->lowering;
  if (!attribute->value && class->formation->native == NATIVE_TUPLE)
    return read_of_tuple(dispatch, value, attribute->slot);
  if (!attribute->value) return BUILD(&lowering->builder, OP_AS_BYTES, value);
  Frame *frame = frame_of_record(lowering, class, value);
  frame->blame = lowering->builder.blame;
  frame->depth = dispatch->frame->depth + 1;
  bool is_in_place = frame->depth <= TINY_DEPTH && is_tiny(lowering, class, attribute->value);
  Instr *result = (is_in_place ? lower : lower_shared)(lowering, frame, attribute->value, REDUCED);
  return lower_adoption(lowering, result, value, &dispatch->arrivals);
}

/* Any data that lacks an attribute leaves it to its bytes. */
static Kinds kinds_holding(const Dispatch *dispatch, Native native) {
  static const Kinds kinds[] = {
      [NATIVE_NUMBER] = KIND_NUMBER, [NATIVE_STRING] = KIND_STRING, [NATIVE_BYTES] = KIND_BYTES,
      [NATIVE_TUPLE] = KIND_TUPLE,   [NATIVE_FALSE] = KIND_FALSE,   [NATIVE_TRUE] = KIND_TRUE};
  Kinds holding = kinds[native];
  for (Native other = NATIVE_NUMBER; native == NATIVE_BYTES && other < NATIVE_COUNT; other++)
    if (dispatch->expr->kind == EXPR_DISPATCH && other != NATIVE_TUPLE &&
        !formation_find(ir_native(dispatch->lowering->ir, other), dispatch->expr->name))
      holding |= kinds[other];
  return holding;
}

/* The arms */

static void take_method(Dispatch *dispatch, const Holder *holder, Instr *parent) {
  const Formation *method = attribute_of(dispatch->expr, holder->formation)->formation;
  Instr *result = lower_copy(dispatch->lowering, dispatch->frame, dispatch->expr, method, parent,
                             dispatch->call, dispatch->demand);
  join_add(&dispatch->lowering->builder, &dispatch->results, result);
}

/* Returns what is known of the subject where it is not such a holder, in the block for that. */
static Instr *test_native(Dispatch *dispatch, const Holder *holder, Instr *subject, Join *parents) {
  Lowering *lowering = dispatch->lowering;
  Builder *builder = &lowering->builder;
  Kinds kinds = kinds_holding(dispatch, holder->formation->native);
  Block *other =
      build_branch(builder, lower_test(lowering, subject, detail_of_kinds(kinds)), BRANCH_EVEN);
  Instr *value = BUILD_WITH(builder, OP_NARROW, detail_of_kinds(kinds), subject);
  if (holder->formation->native == NATIVE_BYTES) value = BUILD(builder, OP_AS_BYTES, value);
  if (is_method(dispatch->expr, holder)) {
    join_add(builder, parents, value);
  } else {
    const Attribute *attribute = attribute_of(dispatch->expr, holder->formation);
    add_value(dispatch, read_of_native(dispatch, value, holder->native, attribute));
  }
  builder->block = other;
  return BUILD_WITH(builder, OP_NARROW, detail_of_kinds(KINDS_OBJECT & ~kinds), subject);
}

static void test_record(Dispatch *dispatch, const Holder *holder, Instr *subject, Join *parents) {
  Lowering *lowering = dispatch->lowering;
  Builder *builder = &lowering->builder;
  Detail detail = detail_of_formation(lowering, holder->formation);
  Block *other = build_branch(builder, lower_test(lowering, subject, detail), BRANCH_EVEN);
  Instr *record = BUILD_WITH(builder, OP_NARROW, detail, subject);
  if (is_method(dispatch->expr, holder)) {
    join_add(builder, parents, record);
  } else {
    const Attribute *attribute = attribute_of(dispatch->expr, holder->formation);
    add_value(dispatch, read_of_record(lowering, record, holder, attribute, &dispatch->arrivals));
  }
  builder->block = other;
}

static Instr *test_holder(Dispatch *dispatch, const Holder *holder, Instr *subject) {
  Builder *builder = &dispatch->lowering->builder;
  Join parents = {0};
  blame(dispatch->lowering, dispatch->frame, dispatch->expr);
  if (holder->native) subject = test_native(dispatch, holder, subject, &parents);
  if (holder->classes.count) test_record(dispatch, holder, subject, &parents);
  Block *other = builder->block;
  if (parents.block) take_method(dispatch, holder, join_end(builder, &parents));
  builder->block = other;
  return subject;
}

/* Whatever a walk could get wrong by passing it. */
static Demand demand_on_subject(const Expr *expr, const Holders *holders) {
  if (expr->kind == EXPR_NTH || holders->has_unknown) return REDUCED;
  FOR_EACH(holder, holders->list) {
    if (holder.classes.count && (holder.formation->atom || holder.formation->decoratee))
      return (Demand){true, expr->name};
  }
  return TO_DATA;
}

static bool has_two_kinds_of_arm(const Expr *expr, const Holders *holders) {
  size_t methods = 0;
  FOR_EACH(holder, holders->list) methods += is_method(expr, &holder);
  return methods && methods < holders->list.count;
}

static void test_holders(Dispatch *dispatch, const Holders *holders, Instr *subject) {
  Lowering *lowering = dispatch->lowering;
  Builder *builder = &lowering->builder;
  const Expr *expr = dispatch->expr;
  Instr *end = subject;
  if (expr->kind == EXPR_DISPATCH) {
    Arrivals subjects = facts_arrivals(lowering->facts, dispatch->frame->class, expr->subject);
    end = lower_walk(lowering, OP_SEEK, subject, &subjects, expr->name, holders);
  }
  if (dispatch->call) prepare_call(lowering, dispatch->call, has_two_kinds_of_arm(expr, holders));
  FOR_EACH(holder, holders->list) end = test_holder(dispatch, &holder, end);
  blame(lowering, dispatch->frame, expr);
  if (!holders->may_miss) {
    build_unreachable(builder);
    return;
  }
  Instr *missing = BUILD_WITH(builder, OP_MISSING, (Detail){.expr = expr}, end, subject);
  missing->is_rare = true;
  if (ir_bottom(lowering->ir) && expr->kind == EXPR_DISPATCH) {
    Instr *result = dispatch->call ? apply_bottom(lowering, missing, dispatch->call) : missing;
    join_add(builder, &dispatch->results, result);
  } else {
    build_unreachable(builder);
  }
}

static Instr *lower_lexical(Lowering *lowering, Frame *frame, const Expr *expr, Call *call,
                            Demand demand) {
  if (expr->attribute->formation) {
    Instr *parent = lower(lowering, frame, expr->subject, REDUCED);
    return lower_copy(lowering, frame, expr, expr->attribute->formation, parent, call, demand);
  }
  Instr *value = read_lexical(lowering, frame, expr, call ? REDUCED : demand);
  return call ? lower_application(lowering, value, call, demand) : value;
}

Instr *lower_dispatch(Lowering *lowering, Frame *frame, const Expr *expr, Call *call,
                      Demand demand) {
  if (is_lexical(expr)) return lower_lexical(lowering, frame, expr, call, demand);
  Builder *builder = &lowering->builder;
  Holders holders = facts_holders(lowering->facts, frame->class, expr);
  Instr *subject = lower(lowering, frame, expr->subject, demand_on_subject(expr, &holders));
  blame(lowering, frame, expr);
  Dispatch dispatch = {lowering, frame,
                       expr,     call,
                       demand,   .arrivals = facts_arrivals(lowering->facts, frame->class, expr)};
  if (holders.has_unknown)
    add_value(&dispatch, BUILD_WITH(builder, OP_TAKE, (Detail){.expr = expr}, subject));
  else
    test_holders(&dispatch, &holders, subject);
  if (dispatch.heads.block) {
    Instr *head = join_end(builder, &dispatch.heads);
    join_add(builder, &dispatch.results, lower_application(lowering, head, call, demand));
  }
  return join_end(builder, &dispatch.results);
}
