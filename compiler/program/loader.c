/* Loads a program in one edition after another, until one fits. */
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
    const char *folder = path_join(program->arena, options->libraries, program->edition->library);
    if (!library_open(&program->library, folder, diagnostics)) return;
  }
  program_read_inputs(program);
  program->inputs_parse = is_parsed(program);
  if (program->inputs_parse) program_resolve(program);
}

/* The program keeps its messages to itself until its edition is chosen. */
static Program *try_edition(const LoadOptions *options, const Edition *edition, Arena *arena) {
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

/* The edition that the first file with an `+edition` meta names, or NULL. */
static const Edition *declared_edition(const Program *program) {
  for (size_t i = 0; i < program->modules.count; i++)
    if (program->modules.items[i]->declared) return program->modules.items[i]->declared;
  return NULL;
}

static bool is_closer(const Program *program, const Program *other) {
  if (program->inputs_parse != other->inputs_parse) return program->inputs_parse;
  return program->diagnostics->errors < other->diagnostics->errors;
}

static bool is_plausible(const Program *program) {
  const char *const *marks = program->edition->marks;
  if (!*marks || !program->diagnostics->errors) return true;
  for (size_t i = 0; i < program->modules.count; i++) {
    const Source *source = program->modules.items[i]->source;
    for (size_t j = 0; source && source->text && marks[j]; j++)
      if (strstr(source->text, marks[j])) return true;
  }
  return false;
}

static bool have_same_errors(const Diagnostics *a, const Diagnostics *b) {
  if (a->messages.count != b->messages.count) return false;
  for (size_t i = 0; i < a->messages.count; i++)
    if (strcmp(a->messages.items[i].message, b->messages.items[i].message) != 0) return false;
  return true;
}

/* The program in the edition that it declares, or else in the first of the closest editions.
 * `*is_guess` tells whether another edition would have had other errors. */
static Program *try_editions(const LoadOptions *options, Arena *arena, bool *is_guess) {
  Program *best = try_edition(options, edition_at(0), arena);
  const Edition *declared = declared_edition(best);
  if (declared == best->edition) return best;
  if (declared) {
    program_free(best);
    return try_edition(options, declared, arena);
  }
  for (size_t i = 1; best->diagnostics->errors && edition_at(i); i++) {
    Program *other = try_edition(options, edition_at(i), arena);
    bool closer = is_plausible(other) && is_closer(other, best);
    *is_guess |= is_plausible(other) && !have_same_errors(other->diagnostics, best->diagnostics);
    program_free(closer ? best : other);
    if (closer) best = other;
  }
  return best;
}

const Edition *program_detect_edition(const LoadOptions *options, Arena *arena) {
  bool is_guess = false;
  Program *program = try_editions(options, arena, &is_guess);
  program_free(program);
  return program->edition;
}

Program *program_load(const LoadOptions *options, Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  bool is_guess = false;
  Program *program = options->edition ? try_edition(options, options->edition, arena)
                                      : try_editions(options, arena, &is_guess);
  const Diagnostics *attempt = program->diagnostics;
  for (size_t i = 0; i < attempt->messages.count; i++)
    VECTOR_PUSH(arena, diagnostics->messages, attempt->messages.items[i]);
  diagnostics->errors += attempt->errors;
  program->diagnostics = diagnostics;
  if (!attempt->errors) return program;
  if (is_guess) {
    report(diagnostics, SEVERITY_NOTE, (Position){0},
           "these are the errors in EO %s, the closest edition; --edition chooses another",
           program->edition->name);
  }
  program_free(program);
  return NULL;
}
