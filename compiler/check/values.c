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

const Operand *operand_of(const Use *use) {
  const Expr *expr = use->place.expr;
  const Atom *atom = expr && expr->scope ? expr->scope->atom : NULL;
  for (size_t i = 0; atom && i < atom->operands.count; i++)
    if (is_operand(&atom->operands.items[i], expr)) return &atom->operands.items[i];
  return NULL;
}

size_t size_wanted(const Use *use) {
  static const size_t sizes[TYPE_LAZY + 1] = {
      [TYPE_NUMBER] = sizeof(double), [TYPE_INT] = sizeof(int64_t), [TYPE_BOOL] = 1};
  return operand_of(use) ? sizes[operand_of(use)->type] : 0;
}

static const Expr *source_of_operand(const Use *use) {
  const Expr *expr = use->place.expr;
  return trace_back(expr->kind == EXPR_DATA ? expr->subject : expr, use->place.self);
}

bool is_literal_operand(const Use *use) {
  ExprKind kind = source_of_operand(use)->kind;
  return kind == EXPR_STRING || kind == EXPR_BYTES;
}

size_t size_given(const Use *use, const Object *data) {
  if (data->is.native == NATIVE_NUMBER) return sizeof(double);
  if (data->is.native == NATIVE_TRUE || data->is.native == NATIVE_FALSE) return 1;
  return is_literal_operand(use) ? source_of_operand(use)->count : SIZE_UNKNOWN;
}

/* No such test is a root, but one is reached all the same if its object escapes. */
bool is_meant_to_fail(const Expr *site) {
  for (const Formation *inner = site ? site->scope : NULL; inner && inner->in_test;
       inner = inner->outer)
    for (size_t i = 0; inner->outer && i < inner->outer->attributes.count; i++) {
      const Attribute *attribute = &inner->outer->attributes.items[i];
      if (attribute->formation == inner && attribute->must_fail) return true;
    }
  return false;
}

const char *reading_advice(Graph *graph) {
  static const struct {
    const char *object, *advice;
  } WAYS[] = {
      {"string.as-number", "read the number in it first, with `as-number`"},
      {"tt.as-number", "read the number in it first, with `tt.as-number`"},
      {"org.eolang.int", "read the number in it first, with `as-int` or `as-float` of a `text`"},
  };
  for (size_t i = 0; i < sizeof WAYS / sizeof *WAYS; i++)
    if (program_find(graph->ir->program, WAYS[i].object)) return WAYS[i].advice;
  return "read the number in it first, with `as-number` of a `text`";
}
