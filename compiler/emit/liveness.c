#include "emit/liveness.h"

struct Liveness {
  Ir *ir;
  Map live;
};

static void keep_expr(Liveness *liveness, const Expr *expr);

bool is_live(const Liveness *liveness, const void *item) {
  return !liveness || map_get_bytes(&liveness->live, (const void *)&item, sizeof item);
}

/* Returns whether the item was not live before. */
static bool mark(Liveness *liveness, const void *item) {
  if (is_live(liveness, item)) return false;
  map_put_bytes(&liveness->live, (const void *)&item, sizeof item, liveness);
  return true;
}

static void keep_formation(Liveness *liveness, const Formation *formation) {
  if (!mark(liveness, formation)) return;
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    if (attribute->formation) keep_formation(liveness, attribute->formation);
    if (attribute->value) keep_expr(liveness, attribute->value);
  }
}

static void keep_definition(Liveness *liveness, const Attribute *definition) {
  if (definition->formation) keep_formation(liveness, definition->formation);
  if (definition->value && mark(liveness, definition)) keep_expr(liveness, definition->value);
}

/* The compiled library is there in full, and so is whatever it refers to. */
static void keep_expr(Liveness *liveness, const Expr *expr) {
  if (expr->module->unit->in_library && !is_live(liveness, expr->module)) return;
  if (expr->thunk && !mark(liveness, expr)) return;
  if (expr->kind == EXPR_GLOBAL) keep_definition(liveness, ir_target(liveness->ir, expr));
  if (expr->kind == EXPR_FORMATION) keep_formation(liveness, expr->formation);
  if (expr->attribute && expr->attribute->formation)
    keep_formation(liveness, expr->attribute->formation);
  if (expr->subject) keep_expr(liveness, expr->subject);
  for (size_t i = 0; expr->arguments && i < expr->count; i++)
    keep_expr(liveness, expr->arguments[i].value);
}

Liveness *liveness_of(Ir *ir) {
  Liveness *liveness = ARENA_NEW(ir->arena, Liveness);
  *liveness = (Liveness){ir, {.arena = ir->arena}};
  size_t count = program_unit_count(ir->program);
  for (size_t i = 0; i < count; i++)
    mark(liveness, ir_module(ir, program_unit(ir->program, i)->name));
  for (size_t i = 0; i < count; i++) {
    const Unit *unit = program_unit(ir->program, i);
    if (unit->in_library) keep_definition(liveness, &ir_module(ir, unit->name)->definition);
  }
  for (int native = NATIVE_NUMBER; native < NATIVE_COUNT; native++)
    keep_formation(liveness, ir_native(ir, native));
  if (ir_bottom(ir)) keep_formation(liveness, ir_bottom(ir));
  return liveness;
}
