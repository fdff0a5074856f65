#include "check/depth.h"

typedef struct Gauge {
  Arena *arena;
  size_t limit;
  Findings findings;
} Gauge;

static bool is_dot(const Expr *expr) {
  return expr->kind == EXPR_DISPATCH || expr->kind == EXPR_NTH || expr->kind == EXPR_PARENT;
}

/* ξ and its parents are the scope, so the first step from one of them is a plain name. */
static bool is_scope(const Expr *expr) {
  while (expr->kind == EXPR_PARENT) expr = expr->subject;
  return expr->kind == EXPR_THIS;
}

static void measure(Gauge *gauge, const Expr *expr) {
  const Expr *base = expr;
  size_t depth = 0;
  for (; is_dot(base) && !is_scope(base->subject); base = base->subject) depth++;
  if (depth > gauge->limit) {
    const char *text = arena_printf(
        gauge->arena, "this reference has a coupling depth of %zu, and the limit is %zu", depth,
        gauge->limit);
    VECTOR_PUSH(gauge->arena, gauge->findings, (Finding){.message = {expr->position, text}});
  }
  if (base->subject && !is_dot(base)) measure(gauge, base->subject);
  for (size_t i = 0; base->arguments && i < base->count; i++)
    measure(gauge, base->arguments[i].value);
}

static void measure_formation(Gauge *gauge, const Formation *formation) {
  for (size_t i = 0; i < formation->attributes.count; i++)
    if (formation->attributes.items[i].value) measure(gauge, formation->attributes.items[i].value);
}

Findings depth_exceeded(Ir *ir, size_t limit) {
  Gauge gauge = {.arena = ir->arena, .limit = limit};
  for (size_t i = 0; i < program_unit_count(ir->program); i++) {
    const Module *module = ir_module(ir, program_unit(ir->program, i)->name);
    if (module->definition.value) measure(&gauge, module->definition.value);
    for (size_t j = 0; j < module->formations.count; j++)
      measure_formation(&gauge, module->formations.items[j]);
  }
  return gauge.findings;
}
