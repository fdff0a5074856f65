#include "backend/backend.h"

#include <assert.h>

#include "backend/explain.h"
#include "check/check.h"
#include "emit/entry.h"
#include "emit/library.h"
#include "emit/module.h"
#include "emit/tests.h"
#include "ir/roots.h"
#include "optimize/optimize.h"

typedef struct Backend {
  Ir *ir;
  const BackendOptions *options;
  VECTOR(const Module *) modules;
  FlowRoots attributes; /* the roots, as the flow analysis takes them */
  Roots roots;
} Backend;

static void add_root(Backend *backend, const Attribute *attribute, const Expr *expr) {
  VECTOR_PUSH(backend->ir->arena, backend->attributes.dataized, attribute);
  VECTOR_PUSH(backend->ir->arena, backend->roots.dataized, expr);
}

static void add_tests(Backend *backend, const Formation *formation) {
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *test = &formation->attributes.items[i];
    if (test->test) add_root(backend, test, root_of_test(backend->ir, test));
  }
}

static void find_roots(Backend *backend) {
  Ir *ir = backend->ir;
  Product product = backend->options->product;
  if (product == PRODUCT_EXECUTABLE) {
    const Module *entry = ir_module(ir, backend->options->entry);
    add_root(backend, &entry->definition, root_of_entry(ir, entry));
  }
  backend->roots.is_caught = product == PRODUCT_LIBRARY;
  for (size_t i = 0; i < backend->modules.count; i++) {
    const Module *module = backend->modules.items[i];
    if (product == PRODUCT_LIBRARY)
      VECTOR_PUSH(ir->arena, backend->attributes.exported, &module->definition);
    if (product == PRODUCT_TESTS && module->definition.test)
      add_root(backend, &module->definition, root_of_test(ir, &module->definition));
    for (size_t j = 0; j < module->formations.count; j++) {
      if (product == PRODUCT_TESTS) add_tests(backend, module->formations.items[j]);
      if (product == PRODUCT_LIBRARY)
        VECTOR_PUSH(ir->arena, backend->roots.offered, module->formations.items[j]);
    }
  }
}

static void emit_modules(const Backend *backend, const Specialized *specialized, CFiles *files) {
  Ir *ir = backend->ir;
  Product product = backend->options->product;
  Liveness *liveness = specialized ? liveness_of(ir, specialized) : NULL;
  for (size_t i = 0; liveness && i < backend->modules.count; i++) {
    const Module *module = backend->modules.items[i];
    if (product == PRODUCT_LIBRARY || module->unit->in_library)
      liveness_keep(liveness, &module->definition);
  }
  for (size_t i = 0; i < backend->modules.count; i++) {
    const Module *module = backend->modules.items[i];
    bool is_library = product == PRODUCT_STDLIB || module->unit->in_library;
    VECTOR_PUSH(ir->arena, *files, emit_module(ir, module, is_library, specialized, liveness));
  }
}

static void emit_entries(const Backend *backend, const Specialized *specialized, CFiles *files) {
  const BackendOptions *options = backend->options;
  Ir *ir = backend->ir;
  Output *output = output_open(ir, false);
  output->specialized = specialized;
  if (options->product == PRODUCT_EXECUTABLE) {
    assert(backend->roots.dataized.items);
    emit_main(output, backend->roots.dataized.items[0]);
    VECTOR_PUSH(ir->arena, *files, output_close(output, "_main", "The entry of the program"));
  }
  if (options->product == PRODUCT_TESTS) {
    emit_tests(output, backend->attributes.dataized.items, backend->roots.dataized.items,
               backend->roots.dataized.count, options->tests);
    VECTOR_PUSH(ir->arena, *files, output_close(output, "_tests", "The entry of the tests"));
  }
  if (options->product == PRODUCT_LIBRARY) emit_library(ir, options->name, files);
}

bool backend_run(Program *program, const BackendOptions *options, Diagnostics *diagnostics,
                 CFiles *files) {
  Ir *ir = ir_open(program, diagnostics);
  Backend backend = {.ir = ir, .options = options};
  bool is_stdlib = options->product == PRODUCT_STDLIB;
  if (is_stdlib) ir->space = ir->library_space;
  if (options->product == PRODUCT_LIBRARY)
    ir->space = arena_printf(ir->arena, "lib%s", options->name);
  for (size_t i = 0; i < program_unit_count(program); i++)
    VECTOR_PUSH(ir->arena, backend.modules, ir_module(ir, program_unit(program, i)->name));
  if (diagnostics->errors) return false;
  find_roots(&backend);
  bool is_checked = options->product == PRODUCT_EXECUTABLE;
  bool is_optimized = options->optimize && !is_stdlib;
  Flow *flow = is_checked || is_optimized ? flow_analyze(ir, &backend.attributes) : NULL;
  if (is_checked) check_program(ir, flow, &options->check, SEVERITY_WARNING, NULL);
  if (diagnostics->errors) return false;
  const Specialized *specialized = is_optimized ? optimize(ir, flow, &backend.roots) : NULL;
  if (specialized && options->explain) explain(ir, flow, specialized);
  emit_modules(&backend, specialized, files);
  emit_entries(&backend, specialized, files);
  return !diagnostics->errors;
}
