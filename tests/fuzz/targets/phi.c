/* A φ-expression to optimized C, and to its normal form. */
#undef NDEBUG
#include <assert.h>

#include "fuzz.h"
#include "phi/machine.h"
#include "phi/parse.h"
#include "source/reader.h"

enum { MOST_STEPS = 100 };

static void normalize(const Source *source, Diagnostics *diagnostics, FILE *output) {
  PhiProgram program = phi_parse(source, NULL, diagnostics);
  assert(!program.term == (diagnostics->errors > 0));
  if (!program.term) return;
  PhiMachine machine = {.literals = {diagnostics->arena, program.edition},
                        .diagnostics = diagnostics,
                        .position = {.source = source},
                        .max_steps = MOST_STEPS,
                        .output = output};
  program.term = phi_normalize(&machine, program.term);
  assert(!program.term == (diagnostics->errors > 0));
  if (program.term) phi_print(&program, machine.style, output);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_compiler("app.phi", data, size);
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  const Source *source = source_decode("app.phi", (const char *)data, size, &diagnostics);
  if (source) normalize(source, &diagnostics, fuzz_nowhere());
  diagnostics_print(&diagnostics, fuzz_nowhere());
  arena_free(&arena);
  return 0;
}
