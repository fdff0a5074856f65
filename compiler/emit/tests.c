#include "emit/tests.h"

#include "emit/entry.h"
#include "support/path.h"

static TestCase describe(Arena *arena, const Attribute *test) {
  const char *path = test->owner ? test->owner->path : NULL;
  return (TestCase){
      .name = path ? arena_printf(arena, "%s.%s", path, test->test) : test->name->text,
      .object = path ? path : path_stem(arena, test->position.source->path),
      .title = test->test,
      .position = test->position,
      .must_fail = test->must_fail};
}

void emit_tests(Output *output, const Attribute *const *tests, Strings functions,
                TestCases *found) {
  Arena *arena = output->arena;
  size_t count = functions.count;
  for (size_t i = 0; i < count; i++) VECTOR_PUSH(arena, *found, describe(arena, tests[i]));
  emit_roles(output, true);
  write_blank(&output->code);
  write_open(&output->code, "static const EoTest tests[] =");
  for (size_t i = 0; i < count; i++) {
    write_line(&output->code, "{%s, %s, %s},", c_string(arena, found->items[i].name),
               functions.items[i], tests[i]->must_fail ? "true" : "false");
  }
  write_line(&output->code, "{NULL, NULL, false},");
  write_close(&output->code, ";");
  write_blank(&output->code);
  write_line(&output->code,
             "int main(int argc, char **argv) { return eo_test_main(&roles, tests, argc, argv); }");
}
