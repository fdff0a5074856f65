#include "backend/backend.h"

#include <assert.h>

#include "analysis/settling.h"
#include "backend/state.h"
#include "check/check.h"
#include "emit/atlas.h"
#include "emit/debugging.h"
#include "emit/entry.h"
#include "emit/library.h"
#include "emit/module.h"
#include "emit/optimized.h"
#include "emit/tests.h"
#include "ir/binding.h"
#include "ir/roots.h"
#include "ir/symbol.h"
#include "lower/lower.h"
#include "optimize/explain.h"
#include "source/progress.h"
#include "ssa/print.h"

typedef struct Backend {
  Ir *ir;
  const BackendOptions *options;
  Modules modules;
  FlowRoots attributes; /* the roots, as the flow analysis takes them */
  VECTOR(const Expr *) roots;
  Code *code;
  Function **entries; /* by root */
  Map shortcuts;      /* by the name of a module */
} Backend;

static void add_root(Backend *backend, const Attribute *attribute, const Expr *expr) {
  VECTOR_PUSH(backend->ir->arena, backend->attributes.dataized, attribute);
  VECTOR_PUSH(backend->ir->arena, backend->roots, expr);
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
  for (size_t i = 0; i < backend->modules.count; i++) {
    const Module *module = backend->modules.items[i];
    if (product == PRODUCT_TESTS && module->definition.test)
      add_root(backend, &module->definition, root_of_test(ir, &module->definition));
    for (size_t j = 0; product == PRODUCT_TESTS && j < module->formations.count; j++)
      add_tests(backend, module->formations.items[j]);
  }
}

/* Optimizing */

/* What C may do with a library is unknown, so it takes the general path. But an object that C only
 * applies to data and dataizes need not: that is a whole program of its own. */
static bool lower_library(Backend *backend, Code *code) {
  Arena *arena = backend->ir->arena;
  VECTOR(const Formation *) formations = {0};
  FOR_EACH(module, backend->modules) {
    const Formation *formation = module->definition.formation;
    if (formation && formation->decoratee && formation->decoratee->value &&
        binding_is_direct(formation, formation->voids) && !formation->native)
      VECTOR_PUSH(arena, formations, formation);
  }
  Function **functions = ARENA_ARRAY(arena, Function *, formations.count + 1);
  if (!lower_shortcuts(code, formations.items, formations.count, functions)) return false;
  for (size_t i = 0; i < formations.count; i++)
    map_put(&backend->shortcuts, formations.items[i]->module->unit->name, functions[i]);
  return true;
}

/* Leaves `code` NULL where the program takes the general path. */
static bool build_code(Backend *backend) {
  const BackendOptions *options = backend->options;
  progress_say("optimizing");
  Code *code = code_new(backend->ir);
  backend->entries = ARENA_ARRAY(code->arena, Function *, backend->roots.count + 1);
  bool is_lowered =
      options->product == PRODUCT_LIBRARY
          ? lower_library(backend, code)
          : lower_roots(code, backend->roots.items, backend->roots.count, backend->entries);
  if (!is_lowered && (options->explain || options->listing))
    report(backend->ir->diagnostics, SEVERITY_NOTE, (Position){0},
           "the program is not optimized: too many objects can arrive at too many places, or it "
           "asks which array it has, with `<`");
  if (!is_lowered) return true;
  if (backend->ir->diagnostics->errors || !optimize(code, options->level, options->last_pass))
    return false;
  if (options->explain) explain(code);
  if (options->listing) print_code(code, options->listing);
  backend->code = code;
  return true;
}

/* Emitting */

static Output *open_file(const Backend *backend, bool is_library) {
  const BackendOptions *options = backend->options;
  Output *output = output_open(backend->ir, is_library);
  if (options->debug) debugging_begin(output, !options->level, options->printer);
  return output;
}

static void emit_modules(const Backend *backend, CFiles *files) {
  Ir *ir = backend->ir;
  Product product = backend->options->product;
  Liveness *liveness = backend->code && product != PRODUCT_LIBRARY ? liveness_of(ir) : NULL;
  FOR_EACH(module, backend->modules) {
    Output *output = open_file(backend, product == PRODUCT_STDLIB || module->unit->in_library);
    const Function *shortcut = map_get(&backend->shortcuts, module->unit->name);
    write_module(output, module, liveness, shortcut ? function_name(output, shortcut) : NULL);
    if (backend->code) write_optimized(output, backend->code, module);
    VECTOR_PUSH(ir->arena, *files,
                output_close(output, symbol_tail(module->definition.symbol), module->unit->name));
  }
}

static void emit_entries(const Backend *backend, CFiles *files) {
  const BackendOptions *options = backend->options;
  Arena *arena = backend->ir->arena;
  Output *output = open_file(backend, false);
  if (backend->code) write_optimized(output, backend->code, NULL);
  Strings entries = {0};
  for (size_t i = 0; i < backend->roots.count; i++)
    VECTOR_PUSH(arena, entries,
                backend->code ? function_name(output, backend->entries[i])
                              : emit_root(output, backend->roots.items[i],
                                          arena_printf(arena, "start_%zu", i)));
  const Diagnostics *said = backend->ir->diagnostics;
  if (options->product == PRODUCT_EXECUTABLE || options->product == PRODUCT_TESTS)
    emit_atlas(output, said->messages.items, said->messages.count);
  if (options->product == PRODUCT_EXECUTABLE) {
    assert(entries.items);
    emit_main(output, entries.items[0]);
    VECTOR_PUSH(arena, *files, output_close(output, "_main", "The entry of the program"));
  }
  if (options->product == PRODUCT_TESTS) {
    emit_tests(output, backend->attributes.dataized.items, entries, options->tests);
    VECTOR_PUSH(arena, *files, output_close(output, "_tests", "The entry of the tests"));
  }
  if (options->product == PRODUCT_LIBRARY) emit_library(output, options->name, files);
}

/* Reads the program's own modules, and finds its roots. */
static Backend backend_open(Ir *ir, const BackendOptions *options) {
  Backend backend = {.ir = ir, .options = options, .shortcuts = {.arena = ir->arena}};
  for (size_t i = 0; i < program_unit_count(ir->program); i++) {
    const Module *module = ir_module(ir, program_unit(ir->program, i)->name);
    VECTOR_PUSH(ir->arena, backend.modules, module);
    if (options->product == PRODUCT_LIBRARY)
      VECTOR_PUSH(ir->arena, backend.attributes.exported, &module->definition);
  }
  if (!ir->diagnostics->errors) find_roots(&backend);
  return backend;
}

bool backend_run(Program *program, const BackendOptions *options, Diagnostics *diagnostics,
                 CFiles *files) {
  progress_say("analysing");
  bool is_stdlib = options->product == PRODUCT_STDLIB;
  if (!is_stdlib) state_prepare(program, diagnostics->arena);
  Ir *ir = ir_open(program, diagnostics);
  if (is_stdlib) ir->space = ir->library_space;
  if (options->product == PRODUCT_LIBRARY)
    ir->space = arena_printf(ir->arena, "lib%s", options->name);
  Backend backend = backend_open(ir, options);
  if (diagnostics->errors) return false;
  if (options->product == PRODUCT_EXECUTABLE) {
    Graph *graph = flow_solve(ir, &backend.attributes);
    if (graph) find_spent(graph);
    check_program(ir, graph, &options->check, SEVERITY_WARNING, NULL);
  }
  Ir *settled = is_stdlib || diagnostics->errors ? ir : state_settle(ir, &backend.attributes);
  if (settled != ir) backend = backend_open(settled, options);
  if (diagnostics->errors || (options->level && !is_stdlib && !build_code(&backend))) return false;
  if (options->listing) return true;
  progress_say("writing C");
  if (backend.code) place_code(backend.code, backend.modules);
  emit_modules(&backend, files);
  emit_entries(&backend, files);
  return !diagnostics->errors;
}
