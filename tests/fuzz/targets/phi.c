/* A φ-expression to optimized C, to its normal form and to its data. */
#undef NDEBUG
#include <assert.h>
#include <stdlib.h>

#include "calculus/machine.h"
#include "fuzz.h"
#include "phi/parse.h"
#include "source/reader.h"
#include "support/path.h"

enum { NORMALIZATION_STEPS = 100, DATAIZATION_STEPS = 2000 };

static void normalize(PhiMachine machine, PhiProgram program) {
  machine.max_steps = NORMALIZATION_STEPS;
  size_t errors = machine.diagnostics->errors;
  program.term = phi_normalize(&machine, program.term);
  assert(!program.term == (machine.diagnostics->errors > errors));
  if (program.term) phi_print(&program, machine.style, machine.output);
}

static void dataize(PhiMachine machine, PhiProgram program) {
  Arena *arena = machine.literals.arena;
  Library library = {0};
  const char *folder = path_join(arena, getenv("EOC_LIBRARIES"), program.edition->name);
  bool is_open = library_open(&library, folder, machine.diagnostics);
  assert(is_open);
  machine.max_steps = DATAIZATION_STEPS;
  machine.library = &library;
  machine.universe = program.is_universe ? program.term : phi_new(arena, (Phi){0});
  size_t errors = machine.diagnostics->errors;
  const PhiData *data = phi_dataize(&machine, program.term);
  assert(!data == (machine.diagnostics->errors > errors));
  library_close(&library);
}

static void reduce(const Source *source, Diagnostics *diagnostics) {
  PhiProgram program = phi_parse(source, NULL, diagnostics);
  assert(!program.term == (diagnostics->errors > 0));
  if (!program.term) return;
  PhiMachine machine = {.literals = {diagnostics->arena, program.edition},
                        .diagnostics = diagnostics,
                        .position = {.source = source},
                        .output = fuzz_nowhere()};
  normalize(machine, program);
  dataize(machine, program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_compiler("app.phi", data, size);
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  const Source *source = source_decode("app.phi", (const char *)data, size, &diagnostics);
  if (source) reduce(source, &diagnostics);
  diagnostics_print(&diagnostics, fuzz_nowhere());
  arena_free(&arena);
  return 0;
}
