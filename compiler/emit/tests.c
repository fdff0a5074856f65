#include "emit/tests.h"

#include "emit/entry.h"
#include "emit/general.h"
#include "ir/read.h"

static const Attribute *attribute_that_is(const Formation *formation) {
  const Attribute *attribute = formation->outer->attributes.items;
  while (attribute->formation != formation) attribute++;
  return attribute;
}

/* An expression outside any formation for a copy of this one, with all its voids empty. */
static const Expr *empty_copy(Ir *ir, const Formation *formation) {
  if (formation->is_attribute && formation->outer)
    return expr_dispatch(ir, empty_copy(ir, formation->outer),
                         attribute_that_is(formation)->name->text);
  Expr *expr = expr_new(ir, formation, EXPR_GLOBAL);
  expr->scope = NULL;
  if (!formation->is_attribute) {
    expr->kind = EXPR_FORMATION;
    expr->formation = formation;
  } else if (formation->native == NATIVE_TRUE || formation->native == NATIVE_FALSE) {
    expr->kind = EXPR_BOOLEAN;
    expr->number = formation->native == NATIVE_TRUE;
  } else {
    expr->name = formation->module->definition.name;
  }
  return expr;
}

static const Expr *data_of_test(Ir *ir, const Attribute *test) {
  Expr *object = expr_dispatch(ir, empty_copy(ir, test->owner), test->name->text);
  Expr *data = expr_new(ir, test->owner, EXPR_DATA);
  data->scope = NULL;
  data->subject = object;
  data->position = object->position = test->position;
  return data;
}

/* Writes the function that returns the data of a test. */
static void write_test(Output *output, const Attribute *test, size_t index) {
  write_blank(&output->code);
  write_from(&output->code, test->position);
  write_open(&output->code, "static EoValue test_%zu(EO_PARAMETERS)", index);
  general_return(output, data_of_test(output->ir, test));
  write_close(&output->code, "");
}

static void write_tests_of(Output *output, const Formation *formation, TestCases *found) {
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *test = &formation->attributes.items[i];
    if (!test->test) continue;
    write_test(output, test, found->count);
    TestCase item = {.name = arena_printf(output->arena, "%s.%s", formation->path, test->test),
                     .object = formation->path,
                     .title = test->test,
                     .position = test->position,
                     .must_fail = test->must_fail};
    VECTOR_PUSH(output->arena, *found, item);
  }
}

static void write_table(Output *output, const TestCases *tests) {
  write_blank(&output->code);
  write_open(&output->code, "static const EoTest tests[] =");
  for (size_t i = 0; i < tests->count; i++) {
    const TestCase *test = &tests->items[i];
    write_line(&output->code, "{%s, test_%zu, %s},", c_string(output->arena, test->name), i,
               test->must_fail ? "true" : "false");
  }
  write_line(&output->code, "{NULL, NULL, false},");
  write_close(&output->code, ";");
}

void emit_tests(Output *output, TestCases *found) {
  Program *program = output->ir->program;
  for (size_t i = 0; i < program_unit_count(program); i++) {
    const Module *module = ir_module(output->ir, program_unit(program, i)->name);
    for (size_t j = 0; j < module->formations.count; j++)
      write_tests_of(output, module->formations.items[j], found);
  }
  emit_roles(output);
  write_table(output, found);
  write_blank(&output->code);
  write_line(&output->code,
             "int main(int argc, char **argv) { return eo_test_main(&roles, tests, argc, argv); }");
}
