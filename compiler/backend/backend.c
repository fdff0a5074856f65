#include "backend/backend.h"

#include "check/check.h"
#include "emit/entry.h"
#include "emit/library.h"
#include "emit/module.h"
#include "emit/tests.h"

static void warn_of_mistakes(Ir *ir, const BackendOptions *options) {
  FlowRoots roots = {0};
  VECTOR_PUSH(ir->arena, roots.dataized, &ir_module(ir, options->entry)->definition);
  check_program(ir, flow_analyze(ir, &roots), &options->check, SEVERITY_WARNING, NULL);
}

bool backend_run(Program *program, const BackendOptions *options, Diagnostics *diagnostics,
                 CFiles *files) {
  Ir *ir = ir_open(program, diagnostics);
  if (options->product == PRODUCT_STDLIB) ir->space = ir->library_space;
  if (options->product == PRODUCT_LIBRARY)
    ir->space = arena_printf(ir->arena, "lib%s", options->name);
  VECTOR(const Module *) modules = {0};
  for (size_t i = 0; i < program_unit_count(program); i++)
    VECTOR_PUSH(ir->arena, modules, ir_module(ir, program_unit(program, i)->name));
  if (!diagnostics->errors && options->product == PRODUCT_EXECUTABLE) warn_of_mistakes(ir, options);
  if (diagnostics->errors) return false;
  for (size_t i = 0; i < modules.count; i++)
    VECTOR_PUSH(
        ir->arena, *files,
        emit_module(ir, modules.items[i],
                    options->product == PRODUCT_STDLIB || modules.items[i]->unit->in_library));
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
  if (options->product == PRODUCT_LIBRARY) emit_library(ir, options->name, files);
  return !diagnostics->errors;
}
