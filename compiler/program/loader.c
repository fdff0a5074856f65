/* Loads a program in one edition. */
#include "program/loader.h"

#include "program/state.h"
#include "support/path.h"

/* What a broken input defines is not known, so no name could be called unknown. */
static bool is_parsed(const Program *program) {
  for (size_t i = 0; i < program->modules.count; i++)
    if (!program->modules.items[i]->core) return false;
  return true;
}

static void load(Program *program) {
  const LoadOptions *options = &program->options;
  Diagnostics *diagnostics = program->diagnostics;
  if (options->libraries) {
    const char *folder = path_join(program->arena, options->libraries, program->edition->name);
    if (!library_open(&program->library, folder, diagnostics)) return;
  }
  program_read_inputs(program);
  program->inputs_parse = is_parsed(program);
  if (program->inputs_parse && options->bases && program->edition->base) program_inherit(program);
  if (program->inputs_parse) program_resolve(program);
}

Program *program_attempt(const LoadOptions *options, const Edition *edition, Arena *arena) {
  Program *program = ARENA_NEW(arena, Program);
  *program = (Program){.arena = arena,
                       .diagnostics = ARENA_NEW(arena, Diagnostics),
                       .options = *options,
                       .edition = edition,
                       .search = search_new(arena),
                       .module_by_file = {.arena = arena},
                       .unit_by_name = {.arena = arena},
                       .dispatched = {.arena = arena}};
  program->diagnostics->arena = arena;
  load(program);
  return program;
}

const Edition *program_declared(const Program *program) {
  for (size_t i = 0; i < program->modules.count; i++)
    if (program->modules.items[i]->declared) return program->modules.items[i]->declared;
  return NULL;
}
