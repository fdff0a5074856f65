/* Entries: specialized code for the attributes of copies in the heap. It is how the runtime and
 * general code get back to the specialized path, so it is made only where they can arrive. */
#include "optimize/pass.h"

static void add_entry(Pass *pass, const Attribute *attribute) {
  const Expr *expr = attribute ? attribute->value : NULL;
  if (!expr || expr->module->unit->in_library || expr_is_immediate(expr)) return;
  functions_add(pass->optimizer->arena, &pass->variant->entries,
                entry_for(pass->optimizer, expr, GOAL_REDUCE));
}

/* General code will do for what is seldom run, but not for a recursion. */
static void enter_formation(Pass *pass, const Formation *formation, bool is_cold) {
  if (formation->module->unit->in_library) return;
  bool is_recursive = facts_of(pass->optimizer, formation)->is_recursive;
  const Attribute *decoratee = formation->decoratee;
  if (decoratee && decoratee->formation) enter_formation(pass, decoratee->formation, is_cold);
  if (!is_cold || is_recursive)
    add_entry(pass, decoratee);
  else if (decoratee && decoratee->value)
    expect_general_code(pass, decoratee->value);
}

void expect_copies(Pass *pass, const Formation *formation) {
  enter_formation(pass, formation, pass->is_cold);
}

static void enter_attribute(Pass *pass, const Attribute *attribute, bool is_cold) {
  if (attribute->formation) enter_formation(pass, attribute->formation, is_cold);
  if (!attribute->value) return;
  if (!is_cold || (attribute->owner && facts_of(pass->optimizer, attribute->owner)->is_recursive))
    add_entry(pass, attribute);
  else
    expect_general_code(pass, attribute->value);
}

void expect_reading(Pass *pass, const Attribute *attribute) {
  enter_attribute(pass, attribute, pass->is_cold);
}

static void enter_holders(Pass *pass, const Expr *dispatch, bool is_cold) {
  Holders holders = flow_holders(pass->optimizer->flow, dispatch);
  for (size_t i = 0; i < holders.list.count; i++) {
    const Attribute *attribute = formation_find(holders.list.items[i].formation, dispatch->name);
    if (attribute) enter_attribute(pass, attribute, is_cold);
  }
}

void expect_general_dispatch(Pass *pass, const Expr *dispatch) {
  enter_holders(pass, dispatch, pass->is_cold);
}

void expect_general_code(Pass *pass, const Expr *expr) {
  if (expr->module->unit->in_library || map_get_bytes(&pass->general, &expr->id, sizeof expr->id))
    return;
  map_put_bytes(&pass->general, &expr->id, sizeof expr->id, pass);
  if (expr->kind == EXPR_FORMATION) enter_formation(pass, expr->formation, true);
  if (expr->kind == EXPR_GLOBAL) enter_attribute(pass, ir_target(pass->ir, expr), true);
  if (expr->attribute)
    enter_attribute(pass, expr->attribute, true);
  else if (expr->kind == EXPR_DISPATCH)
    enter_holders(pass, expr, true);
  if (expr->subject) expect_general_code(pass, expr->subject);
  for (size_t i = 0; expr->arguments && i < expr->count; i++)
    expect_general_code(pass, expr->arguments[i].value);
}
