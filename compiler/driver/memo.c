/* A memo is a series of texts, each ended by NUL: the count of the files, the name and the text of
 * each, and then the fields of each test. Its stamp vouches for it, so reading checks nothing. */
#include "driver/memo.h"

#include <inttypes.h>
#include <stdlib.h>

#include "support/files.h"
#include "support/path.h"

static void put(Text *memo, const char *text) { text_append(memo, text, strlen(text) + 1); }

static void put_number(Text *memo, uint64_t number) {
  text_printf(memo, "%" PRIu64, number);
  put(memo, "");
}

static const char *take(const char **at) {
  const char *text = *at;
  *at += strlen(text) + 1;
  return text;
}

static size_t take_number(const char **at) { return strtoull(take(at), NULL, 10); }

/* The recipe */

static void describe_options(Text *recipe, const BackendOptions *options) {
  const char *const texts[] = {options->entry, options->printer, getenv("EOC_SKIP"),
                               getenv("EOC_VERIFY")};
  const uint64_t numbers[] = {
      options->product,      (uint64_t)options->level,    options->debug,
      options->check.strict, options->check.limits_depth, options->check.max_depth};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) put(recipe, texts[i] ? texts[i] : "-");
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) put_number(recipe, numbers[i]);
}

static void describe_unit(Text *recipe, const Unit *unit) {
  put(recipe, unit->name);
  put(recipe, unit->source->path);
  put_number(recipe, hash_bytes(unit->source->text, unit->source->length));
  put_number(recipe, 2U * unit->is_standard + unit->in_library);
  put_number(recipe, element_hash(unit->definition));
}

Memo memo_for(const Build *build) {
  const BackendOptions *options = &build->backend;
  const Installation *installation = &build->invocation->installation;
  Arena *arena = build->invocation->arena;
  bool is_program = options->product == PRODUCT_EXECUTABLE || options->product == PRODUCT_TESTS;
  if (!is_program || !options->level || options->explain || options->listing ||
      build->invocation->emit_c || !program_unit_count(build->program))
    return (Memo){0};
  Text recipe = {.arena = arena};
  const char *library =
      path_join(arena, installation->libraries, program_library_name(build->program));
  put(&recipe, library);
  put_number(&recipe, tree_hash(library));
  put_number(&recipe, tree_hash(installation->command));
  describe_options(&recipe, options);
  for (size_t i = 0; i < program_unit_count(build->program); i++)
    describe_unit(&recipe, program_unit(build->program, i));
  const char *name = options->entry ? options->entry : program_unit(build->program, 0)->name;
  return (Memo){arena_printf(arena, "%s%s+memo", name, options->tests ? "+tests" : ""),
                hash_bytes(recipe.data, recipe.length)};
}

/* Reading and writing */

/* Returns the path of the file, or NULL. The build itself will say why a folder is of no use. */
static const char *open_memo(const Memo *memo, const Build *build, Workspace *workspace) {
  Arena *arena = build->invocation->arena;
  Diagnostics *unheard = arena_copy(arena, &(Diagnostics){.arena = arena}, sizeof *unheard);
  if (!memo->name || !workspace_open(workspace, build->tools.root, memo->name, unheard))
    return NULL;
  return workspace_claim(workspace, "memo");
}

static TestCase take_test(const char **at, const Program *program) {
  TestCase test = {.name = take(at)};
  test.object = take(at);
  test.title = take(at);
  test.must_fail = take_number(at);
  test.position.source = program_unit(program, take_number(at))->source;
  test.position.line = (int)take_number(at);
  test.position.column = (int)take_number(at);
  return test;
}

/* Returns false if the test is in the source of no unit. */
static bool put_test(Text *memo, const TestCase *test, const Program *program) {
  size_t unit = 0, units = program_unit_count(program);
  while (unit < units && program_unit(program, unit)->source != test->position.source) unit++;
  put(memo, test->name);
  put(memo, test->object);
  put(memo, test->title);
  put_number(memo, test->must_fail);
  put_number(memo, unit);
  put_number(memo, (uint64_t)test->position.line);
  put_number(memo, (uint64_t)test->position.column);
  return unit < units;
}

bool memo_recall(const Memo *memo, Build *build) {
  Arena *arena = build->invocation->arena;
  Workspace workspace;
  const char *path = open_memo(memo, build, &workspace);
  if (!path) return false;
  Text text = {.arena = arena};
  bool is_current =
      workspace_is_current(&workspace, path, memo->recipe) && file_read(path, SIZE_MAX, &text);
  workspace_close(&workspace);
  if (!is_current) return false;
  const char *at = text.data;
  for (size_t left = take_number(&at); left; left--) {
    CFile file = {.name = take(&at)};
    file.text = take(&at);
    file.length = strlen(file.text);
    VECTOR_PUSH(arena, build->files, file);
  }
  while (at < text.data + text.length)
    VECTOR_PUSH(arena, *build->backend.tests, take_test(&at, build->program));
  return true;
}

/* Returns false for what a memo cannot hold, such as the imports of the user's atoms. */
static bool put_translation(Text *memo, const Build *build) {
  put_number(memo, build->files.count);
  FOR_EACH(file, build->files) {
    if (file.imports.count || strlen(file.text) != file.length) return false;
    put(memo, file.name);
    put(memo, file.text);
  }
  for (size_t i = 0; build->backend.tests && i < build->backend.tests->count; i++)
    if (!put_test(memo, &build->backend.tests->items[i], build->program)) return false;
  return true;
}

void memo_keep(const Memo *memo, const Build *build) {
  Workspace workspace;
  const char *path = open_memo(memo, build, &workspace);
  if (!path) return;
  Arena scratch = {0};
  Text text = {.arena = &scratch};
  if (put_translation(&text, build) && file_write(path, text.data, text.length))
    workspace_stamp(&workspace, path, memo->recipe);
  arena_free(&scratch);
  workspace_close(&workspace);
}
