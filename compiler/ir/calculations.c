#include "ir/calculations.h"

static const Attribute *attribute_named(Ir *ir, const Formation *formation, const char *name) {
  return formation_find(formation, ir_name(ir, name));
}

Calculators calculators_of(Ir *ir) {
  Calculators calculators = {ir, ir_role(ir, "follow"), {0}};
  if (!calculators.follow) return calculators;
  for (int native = NATIVE_NUMBER; native < NATIVE_COUNT; native++)
    VECTOR_PUSH(ir->arena, calculators.list, ir_native(ir, native));
  if (ir_role(ir, "integer")) VECTOR_PUSH(ir->arena, calculators.list, ir_role(ir, "integer"));
  const Expr *others = attribute_named(ir, calculators.follow, "calculators")->value;
  for (size_t i = 0; i < others->count; i++)
    VECTOR_PUSH(ir->arena, calculators.list, ir_target(ir, others->arguments[i].value)->formation);
  return calculators;
}

bool is_calculator(const Calculators *calculators, const Formation *formation) {
  FOR_EACH(each, calculators->list) {
    if (each == formation) return true;
  }
  return false;
}

/* A void holds an operand, not a result, unless it stands for the bytes of data. */
static bool is_complete(const Attribute *attribute, size_t arguments) {
  if (attribute->value && attribute->value->attribute) attribute = attribute->value->attribute;
  if (attribute->kind == ATTRIBUTE_VOID)
    return !arguments && formation_wraps_data(attribute->owner);
  const Formation *formation = attribute->formation;
  if (!formation || !formation->voids) return !arguments;
  return arguments >= formation->voids;
}

const Attribute *calculation_at(const Calculators *calculators, const Expr *expr) {
  Ir *ir = calculators->ir;
  const Expr *head = expr_head(expr);
  if (head->kind != EXPR_DISPATCH || head->attribute || head->name == ir->decoratee ||
      !expr->element || !expr_is_authored(expr))
    return NULL;
  if (formation_find(attribute_named(ir, calculators->follow, "exceptions")->formation, head->name))
    return NULL;
  FOR_EACH(calculator, calculators->list) {
    const Attribute *attribute = formation_find(calculator, head->name);
    if (attribute && is_complete(attribute, expr == head ? 0 : expr->count)) return attribute;
  }
  return NULL;
}

bool calculation_takes_receiver(Ir *ir, const Attribute *calculation) {
  return calculation->formation && attribute_named(ir, calculation->formation, "following…");
}
