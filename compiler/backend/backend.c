#include "backend/backend.h"

#include "emit/entry.h"
#include "emit/module.h"
#include "emit/tests.h"

bool backend_run(Program *program, const BackendOptions *options, Diagnostics *diagnostics,
                 CFiles *files) {
  Ir *ir = ir_open(program, diagnostics);
  VECTOR(const Module *) modules = {0};
  for (size_t i = 0; i < program_unit_count(program); i++)
    VECTOR_PUSH(ir->arena, modules, ir_module(ir, program_unit(program, i)->name));
  if (diagnostics->errors) return false;
  for (size_t i = 0; i < modules.count; i++)
    VECTOR_PUSH(ir->arena, *files,
                emit_module(ir, modules.items[i], options->product == PRODUCT_STDLIB));
  if (options->product == PRODUCT_EXECUTABLE) {
    Output *output = output_open(ir, false);
    emit_main(output, ir_module(ir, options->entry));
    VECTOR_PUSH(ir->arena, *files, output_close(output, "_main", "The entry of the program"));
  }
  if (options->product == PRODUCT_TESTS) {
    Output *output = output_open(ir, false);
    emit_tests(output, options->tests);
    VECTOR_PUSH(ir->arena, *files, output_close(output, "_tests", "The entry of the tests"));
  }
  return !diagnostics->errors;
}
