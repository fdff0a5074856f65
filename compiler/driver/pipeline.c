#include "driver/pipeline.h"

#include <unistd.h>

#include "check/check.h"
#include "check/roots.h"
#include "driver/memo.h"
#include "program/module.h"
#include "source/folder.h"
#include "source/progress.h"
#include "support/files.h"
#include "support/path.h"
#include "toolchain/words.h"

/* The C compiler would take a path that begins with `-` or `@` for something else. */
static const char *as_operand(Arena *arena, const char *path) {
  return strchr("-@", path[0]) ? arena_printf(arena, "./%s", path) : path;
}

const char *build_root(const Invocation *invocation) {
  const char *target = invocation->target;
  if (!target) return WORKSPACE_ROOT;
  if (strcmp(path_name(target), WORKSPACE_ROOT) != 0)
    target = path_join(invocation->arena, target, WORKSPACE_ROOT);
  return as_operand(invocation->arena, target);
}

const char *build_sources(const Invocation *invocation) {
  return invocation->sources ? invocation->sources : ".";
}

static void find_mistakes(Program *program, Diagnostics *mistakes) {
  Ir *ir = ir_open(program, mistakes);
  FlowRoots roots = roots_to_check(ir, program_entry_if_any(program), false);
  if (!mistakes->errors)
    check_program(ir, flow_solve(ir, &roots), &(CheckOptions){0}, SEVERITY_ERROR, NULL);
}

/* Only the general path has code for every line, so -g takes it unless the optimizer is asked for.
 */
static int level_of(const Invocation *invocation) {
  if (invocation->debug && !invocation->has_level && !invocation->explain) return 0;
  return HIGHEST_LEVEL - invocation->restraint;
}

/* gdb trusts the scripts in its own share/gdb, and warns at length if a program names any other. */
static const char *trusted_printer(const Invocation *invocation) {
  Arena *arena = invocation->arena;
  const char *data = path_join(arena, invocation->installation.prefix, "share/gdb");
  if (!invocation->debug || !folder_exists(path_join(arena, data, "python/gdb"))) return NULL;
  return path_join(arena, data, "auto-load/eoc.py");
}

Build build_begin(const Invocation *invocation, Product product) {
  int level = level_of(invocation);
  Strings folders = {0};
  if (invocation->sources) VECTOR_PUSH(invocation->arena, folders, invocation->sources);
  words_extend(invocation->arena, &folders, invocation->search_folders);
  return (Build){
      .invocation = invocation,
      .load = {.search_folders = folders,
               .main = invocation->main,
               .edition = invocation->edition,
               .libraries = product == PRODUCT_STDLIB ? NULL : invocation->installation.libraries,
               .find_mistakes = find_mistakes,
               .keep_tests = product == PRODUCT_TESTS},
      .backend = {.product = product,
                  .level = level,
                  .debug = invocation->debug,
                  .printer = trusted_printer(invocation),
                  .check = invocation->check,
                  .explain = invocation->explain},
      .tools = {.root = build_root(invocation),
                .lists_headers = invocation->depfile != NULL,
                .level = level,
                .debug = invocation->debug,
                .position_independent = product == PRODUCT_STDLIB || product == PRODUCT_LIBRARY,
                .include_folders = invocation->search_folders,
                .link_flags = invocation->link_flags,
                .jobs = {.parallel = invocation->jobs, .verbose = invocation->verbose}},
  };
}

void build_show_progress(const Build *build) {
  if (!build->invocation->verbose) progress_start();
}

void build_end(Build *build) {
  progress_stop();
  if (build->toolchain.arena) toolchain_close(&build->toolchain);
  if (build->program) program_free(build->program);
}

void build_default_to_sources(Build *build) {
  Arena *arena = build->invocation->arena;
  const char *sources = build_sources(build->invocation);
  if (!build->load.inputs.count &&
      folder_sources(sources, SIZE_MAX, &(Diagnostics){.arena = arena}).count)
    VECTOR_PUSH(arena, build->load.inputs, sources);
}

void build_add_inputs(Build *build, Strings paths) {
  Arena *arena = build->invocation->arena;
  for (size_t i = 0; i < paths.count; i++) {
    const char *path = paths.items[i];
    bool is_file = !folder_exists(path);
    if (is_file && path_has_extension(path, ".c")) {
      VECTOR_PUSH(arena, build->tools.c_files, as_operand(arena, path));
    } else if (is_file && (path_has_extension(path, ".o") || path_has_extension(path, ".a"))) {
      VECTOR_PUSH(arena, build->tools.binaries, as_operand(arena, path));
    } else {
      VECTOR_PUSH(arena, build->load.inputs, path);
    }
  }
}

static Strings foreign_inputs(const Build *build) {
  Strings paths = {0};
  words_extend(build->invocation->arena, &paths, build->tools.c_files);
  words_extend(build->invocation->arena, &paths, build->tools.binaries);
  return paths;
}

bool build_load(Build *build) {
  Diagnostics *diagnostics = build->invocation->diagnostics;
  progress_say("reading");
  Strings foreign = foreign_inputs(build);
  for (size_t i = 0; i < foreign.count; i++) {
    if (access(foreign.items[i], R_OK) != 0)
      report_errno(diagnostics, foreign.items[i], "read the file");
  }
  build->program = program_load(&build->load, diagnostics);
  if (!build->program || diagnostics->errors) return false;
  if (build->backend.product != PRODUCT_EXECUTABLE) return true;
  const Unit *entry = program_entry(build->program);
  if (entry) build->backend.entry = entry->name;
  return entry != NULL;
}

bool build_translate(Build *build) {
  Diagnostics *diagnostics = build->invocation->diagnostics;
  for (size_t i = 0; build->invocation->verbose && i < program_unit_count(build->program); i++) {
    const Unit *unit = program_unit(build->program, i);
    fprintf(stderr, "# %s from %s\n", unit->name, unit->source->path);
  }
  Memo memo = memo_for(build);
  size_t said = diagnostics->messages.count;
  bool translated = memo_recall(&memo, build);
  if (!translated) {
    translated = backend_run(build->program, &build->backend, diagnostics, &build->files);
    if (translated && diagnostics->messages.count == said) memo_keep(&memo, build);
  }
  diagnostics_print(diagnostics, stderr); /* before the C compiler has its say */
  return translated && !diagnostics->errors;
}

bool build_compile(Build *build, const char *name) {
  const Invocation *invocation = build->invocation;
  return toolchain_open(&build->toolchain, name, &build->tools, &invocation->installation,
                        invocation->diagnostics) &&
         toolchain_compile(&build->toolchain, &build->files) &&
         toolchain_check_imports(&build->toolchain, &build->files);
}

static bool is_input(const Build *build, const char *path, const char *identity) {
  Strings foreign = foreign_inputs(build);
  for (size_t i = 0; i < foreign.count; i++) {
    const char *other = file_identity(build->invocation->arena, foreign.items[i]);
    if (other && strcmp(other, identity) == 0) return true;
  }
  return program_reads(build->program, path);
}

bool build_may_write(const Build *build, const char *path) {
  const char *identity = file_identity(build->invocation->arena, path);
  const char *obstacle = NULL;
  if (folder_exists(path) || !*path_name(path)) {
    obstacle = "a folder";
  } else if (identity && !file_exists(path)) {
    obstacle = "not a regular file";
  } else if (identity && is_input(build, path, identity)) {
    obstacle = "an input of this build";
  }
  if (obstacle)
    report_file(build->invocation->diagnostics, path,
                "this is %s; choose another place for the output", obstacle);
  return !obstacle;
}

/* A slip such as `-o other.eo` must not cost a source file, whether this build reads it or not. */
bool build_may_write_product(const Build *build, const char *output) {
  if (!build_may_write(build, output)) return false;
  if (!is_module_path(output) && !path_has_extension(output, ".c") &&
      !path_has_extension(output, ".h") && !path_has_extension(output, ".phi"))
    return true;
  report_file(build->invocation->diagnostics, output,
              "this is the name of a source file; choose another place for the output");
  return false;
}

bool build_write(const Build *build, const char *folder, const CFile *file) {
  const char *path = path_join(build->invocation->arena, folder, file->name);
  if (!build_may_write(build, path)) return false;
  if (folder_create(folder) && file_write(path, file->text, file->length)) return true;
  report_errno(build->invocation->diagnostics, path, "write the file");
  return false;
}
