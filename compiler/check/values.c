#include "check/values.h"

const Expr *argument_for(const Object *copy, const Attribute *attribute) {
  const Expr *creator = copy->is.creator;
  for (size_t i = 0; creator && creator->kind == EXPR_APPLY && i < creator->count; i++) {
    const Argument *argument = &creator->arguments[i];
    if (argument->name ? argument->name == attribute->name
                       : argument->index == (size_t)attribute->slot)
      return argument->value;
  }
  return NULL;
}

const Expr *trace_back(const Expr *expr, const Object *self) {
  enum { MOST_NAMES = 16 };
  for (size_t i = 0; expr && expr->attribute && i < MOST_NAMES; i++) {
    const Attribute *attribute = expr->attribute;
    while (self && self->is.formation != attribute->owner) self = self->is.parent;
    const Expr *next = attribute->value;
    if (attribute->kind == ATTRIBUTE_VOID && self) {
      next = argument_for(self, attribute);
      self = NULL;
    }
    if (!next) break;
    expr = next;
  }
  return expr;
}

static bool is_operand(const Operand *operand, const Expr *expr) {
  const Attribute *constant = operand->value->attribute;
  bool is_constant = constant && constant->value && constant->value->kind == EXPR_DATA;
  return expr == (is_constant ? constant->value : operand->value);
}

size_t size_wanted(const Use *use) {
  static const size_t sizes[TYPE_LAZY + 1] = {
      [TYPE_NUMBER] = sizeof(double), [TYPE_INT] = sizeof(int64_t), [TYPE_BOOL] = 1};
  const Expr *expr = use->place.expr;
  const Atom *atom = expr && expr->scope ? expr->scope->atom : NULL;
  for (size_t i = 0; atom && i < atom->operands.count; i++)
    if (is_operand(&atom->operands.items[i], expr)) return sizes[atom->operands.items[i].type];
  return 0;
}

size_t size_given(const Use *use, const Object *data) {
  if (data->is.native == NATIVE_NUMBER) return sizeof(double);
  if (data->is.native == NATIVE_TRUE || data->is.native == NATIVE_FALSE) return 1;
  const Expr *expr = use->place.expr;
  expr = trace_back(expr->kind == EXPR_DATA ? expr->subject : expr, use->place.self);
  return expr->kind == EXPR_STRING || expr->kind == EXPR_BYTES ? expr->count : SIZE_UNKNOWN;
}
