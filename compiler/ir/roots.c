#include "ir/roots.h"

#include "ir/binding.h"
#include "ir/read.h"

static Expr *outside(Ir *ir, const Module *module, ExprKind kind) {
  return expr_add(ir,
                  (Expr){.kind = kind, .position = module->definition.position, .module = module});
}

static Expr *global(Ir *ir, const Module *module) {
  Expr *expr = outside(ir, module, EXPR_GLOBAL);
  expr->name = module->definition.name;
  return expr;
}

static const Expr *data_of(Ir *ir, const Expr *subject) {
  Expr *data = outside(ir, subject->module, EXPR_DATA);
  data->subject = subject;
  data->position = subject->position;
  return data;
}

const Expr *root_of_entry(Ir *ir, const Module *entry) {
  const Formation *formation = entry->definition.formation;
  if (!formation || !formation->voids) return data_of(ir, expr_share(ir, global(ir, entry)));
  Argument argument = {binding_of_command_line(formation), 0, outside(ir, entry, EXPR_THIS)};
  Expr *application = outside(ir, entry, EXPR_APPLY);
  application->subject = global(ir, entry);
  application->arguments = arena_copy(ir->arena, &argument, sizeof argument);
  application->count = 1;
  return data_of(ir, application);
}

const Expr *root_of_application(Ir *ir, const Formation *formation) {
  Argument *arguments = ARENA_ARRAY(ir->arena, Argument, formation->voids + 1);
  for (size_t i = 0; i < formation->voids; i++) {
    Expr *given = outside(ir, formation->module, EXPR_GIVEN);
    given->index = i;
    arguments[i] = (Argument){formation->attributes.items[i].name, 0, given};
  }
  Expr *application = outside(ir, formation->module, EXPR_APPLY);
  application->subject = global(ir, formation->module);
  application->arguments = arguments;
  application->count = formation->voids;
  return data_of(ir, application);
}

static const Attribute *attribute_that_is(const Formation *formation) {
  const Attribute *attribute = formation->outer->attributes.items;
  while (attribute->formation != formation) attribute++;
  return attribute;
}

/* A copy with all its voids empty. */
static const Expr *empty_copy(Ir *ir, const Formation *formation) {
  if (formation->is_attribute && formation->outer)
    return expr_dispatch(ir, empty_copy(ir, formation->outer),
                         attribute_that_is(formation)->name->text);
  Expr *expr = global(ir, formation->module);
  if (!formation->is_attribute) {
    expr->kind = EXPR_FORMATION;
    expr->formation = formation;
  } else if (formation->native == NATIVE_TRUE || formation->native == NATIVE_FALSE) {
    expr->kind = EXPR_BOOLEAN;
    expr->number = formation->native == NATIVE_TRUE;
  }
  return expr_share(ir, expr);
}

const Expr *root_of_test(Ir *ir, const Attribute *test) {
  if (!test->owner) return data_of(ir, expr_share(ir, global(ir, ir_module(ir, test->name->text))));
  Expr *object = expr_dispatch(ir, empty_copy(ir, test->owner), test->name->text);
  object->position = test->position;
  return data_of(ir, object);
}
