/* One case for each kind of expression. */
#include "lower/lowering.h"

void blame(Lowering *lowering, const Frame *frame, const Expr *expr) {
  lowering->builder.blame = expr && !expr->module->unit->in_library ? expr : frame->blame;
}

/* Equal literals are one constant. */
Instr *lower_literal(Lowering *lowering, const Expr *expr) {
  Code *code = lowering->code;
  if (expr->kind == EXPR_NUMBER)
    return constant_of(code, OP_BOX, REP_VALUE, (Detail){0}, constant_number(code, expr->number));
  if (expr->kind == EXPR_BOOLEAN)
    return constant_of(code, OP_BOOLEAN, REP_VALUE, (Detail){0},
                       constant_truth(code, expr->number != 0));
  Map *literals = &lowering->literals[expr->kind == EXPR_STRING];
  if (!map_get_bytes(literals, expr->bytes, expr->count))
    map_put_bytes(literals, expr->bytes, expr->count,
                  constant_of(code, OP_LITERAL, REP_VALUE, (Detail){.expr = expr}, NULL));
  return map_get_bytes(literals, expr->bytes, expr->count);
}

static Instr *lower_parent(Lowering *lowering, Frame *frame, const Expr *expr) {
  if (expr->formation && expr->subject->kind == EXPR_THIS) return frame_parent(lowering, frame);
  Instr *child = lower(lowering, frame, expr->subject, REDUCED);
  blame(lowering, frame, expr);
  if (expr->formation) return read_field(lowering, child, expr->subject->formation, FIELD_PARENT);
  return BUILD(&lowering->builder, OP_PARENT, child);
}

static Instr *lower_tuple(Lowering *lowering, Frame *frame, const Expr *expr) {
  if (!expr->count) return constant_named(lowering->code, OP_EMPTY_TUPLE);
  Instr **elements = ARENA_ARRAY(lowering->code->arena, Instr *, expr->count);
  for (size_t i = 0; i < expr->count; i++)
    elements[i] = lower_lazy(lowering, frame, expr->arguments[i].value);
  blame(lowering, frame, expr);
  return build_with(&lowering->builder, OP_TUPLE, REP_NONE, (Detail){0}, expr->count, elements);
}

/* A top-level object that is not a formation is resolved anew at each mention. */
static Instr *lower_global_value(Lowering *lowering, Frame *frame, const Expr *expr) {
  Instr *package = constant_named(lowering->code, OP_PACKAGE);
  Frame *outside = frame_of_record(lowering, facts_package_class(lowering->facts), package);
  outside->blame = lowering->builder.blame;
  Instr *value = lower_shared(lowering, outside, ir_target(lowering->ir, expr)->value, REDUCED);
  Arrivals arrivals = facts_arrivals(lowering->facts, frame->class, expr);
  return lower_adoption(lowering, value, package, &arrivals);
}

/* An orphan that nothing can tell from its adopted copies is born with a parent. */
static Instr *parent_of_unnamed(Lowering *lowering, const Formation *formation) {
  const FormationFacts *facts = facts_of_formation(lowering->facts, formation);
  return constant_named(lowering->code, facts->is_orphaned ? OP_NO_PARENT : OP_PACKAGE);
}

/* Where the text shows the formation of a head, the empty copy is never made. */
static Instr *lower_head(Lowering *lowering, Frame *frame, const Expr *expr, Call *call,
                         Demand demand) {
  blame(lowering, frame, expr);
  if (expr->kind == EXPR_DISPATCH || expr->kind == EXPR_NTH)
    return lower_dispatch(lowering, frame, expr, call, demand);
  if (expr->kind == EXPR_FORMATION)
    return lower_copy(lowering, frame, expr, expr->formation,
                      parent_of_unnamed(lowering, expr->formation), call, demand);
  const Formation *global =
      expr->kind == EXPR_GLOBAL ? ir_target(lowering->ir, expr)->formation : NULL;
  if (global)
    return lower_copy(lowering, frame, expr, global, constant_named(lowering->code, OP_PACKAGE),
                      call, demand);
  Instr *value = expr->kind == EXPR_GLOBAL ? lower_global_value(lowering, frame, expr)
                                           : lower(lowering, frame, expr, REDUCED);
  return call ? lower_application(lowering, value, call, demand) : value;
}

Instr *lower(Lowering *lowering, Frame *frame, const Expr *expr, Demand demand) {
  if (!facts_evaluates(lowering->facts, frame->class, expr))
    return build_unreachable(&lowering->builder);
  blame(lowering, frame, expr);
  switch (expr->kind) {
  case EXPR_THIS: return frame->record;
  case EXPR_GIVEN: return frame->given[expr->index];
  case EXPR_PARENT: return lower_parent(lowering, frame, expr);
  case EXPR_TUPLE: return lower_tuple(lowering, frame, expr);
  case EXPR_DATA: return lower_data(lowering, frame, expr->subject);
  case EXPR_CONST: {
    Instr *data = lower_data(lowering, frame, expr->subject);
    return BUILD(&lowering->builder, OP_AS_BYTES, data);
  }
  case EXPR_APPLY:
    return lower_head(lowering, frame, expr->subject, &(Call){expr, frame, NULL}, demand);
  case EXPR_DISPATCH:
  case EXPR_NTH:
  case EXPR_FORMATION:
  case EXPR_GLOBAL: return lower_head(lowering, frame, expr, NULL, demand);
  default: return lower_literal(lowering, expr);
  }
}
