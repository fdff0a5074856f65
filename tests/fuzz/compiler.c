/* The compiler's promise for any input: it gives C or an error message, and never both. */
#undef NDEBUG
#include <assert.h>
#include <stdlib.h>
#include <unistd.h>

#include "backend/backend.h"
#include "fuzz.h"
#include "program/loader.h"
#include "support/files.h"
#include "support/path.h"

static char folder[] = "/tmp/eoc-fuzz-XXXXXX";

static void remove_folder(void) { rmdir(folder); }

static void prepare(void) {
  static bool is_ready;
  if (is_ready) return;
  is_ready = mkdtemp(folder) && getenv("EOC_LIBRARIES") && atexit(remove_folder) == 0;
  assert(is_ready);
}

FILE *fuzz_nowhere(void) {
  static FILE *stream;
  if (!stream) stream = fopen("/dev/null", "w");
  assert(stream);
  return stream;
}

static bool translate(Program *program, Product product, Diagnostics *diagnostics) {
  TestCases tests = {0};
  BackendOptions options = {.product = product, .level = 2, .tests = &tests};
  if (product == PRODUCT_EXECUTABLE) {
    const Unit *entry = program_entry(program);
    if (!entry) return false;
    options.entry = entry->name;
  }
  CFiles files = {0};
  if (!backend_run(program, &options, diagnostics, &files)) return false;
  for (size_t i = 0; i < files.count; i++)
    assert(strlen(files.items[i].text) == files.items[i].length);
  return true;
}

static void compile(const char *path, Product product) {
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  LoadOptions options = {.libraries = getenv("EOC_LIBRARIES"),
                         .keep_tests = product == PRODUCT_TESTS};
  VECTOR_PUSH(&arena, options.inputs, path);
  Program *program = program_load(&options, &diagnostics);
  bool translated = program && translate(program, product, &diagnostics);
  assert(translated == !diagnostics.errors);
  diagnostics_print(&diagnostics, fuzz_nowhere());
  if (program) program_free(program);
  arena_free(&arena);
}

static bool may_have_tests(const uint8_t *data, size_t size) {
  for (size_t i = 1; i < size; i++)
    if (data[i - 1] == '"' ? data[i] == '+' : data[i - 1] == '+' && data[i] == '>') return true;
  return false;
}

void fuzz_compiler(const char *file_name, const uint8_t *data, size_t size) {
  prepare();
  Arena arena = {0};
  const char *path = path_join(&arena, folder, file_name);
  bool is_written = file_write(path, data, size);
  assert(is_written);
  compile(path, may_have_tests(data, size) ? PRODUCT_TESTS : PRODUCT_EXECUTABLE);
  unlink(path);
  arena_free(&arena);
}
