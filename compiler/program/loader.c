#include "program/loader.h"

#include "program/element.h"
#include "program/state.h"
#include "support/path.h"

/* The longest prefix of a path that is an object, so that a package hides the attributes of an
 * object of the same name. NULL if there is none. */
static const char *find_object(Program *program, const char *path) {
  char *prefix = arena_strdup(program->arena, path);
  while (*prefix && !program_provides(program, prefix)) {
    char *dot = strrchr(prefix, '.');
    *(dot ? dot : prefix) = '\0';
  }
  return *prefix ? prefix : NULL;
}

typedef struct Resolver {
  Program *program;
  OwnUnit *user;
  bool keep_tests;
  Map *object_by_path;
} Resolver;

static void resolve_global(const Resolver *resolver, xmlNodePtr global) {
  Program *program = resolver->program;
  const char *path = tree_attribute(global, "path");
  if (!path) path = "";
  const char *object = map_get(resolver->object_by_path, path);
  if (!object) object = find_object(program, path);
  if (!object) {
    report_unknown(program, path, resolver->user, global);
    return;
  }
  map_put(resolver->object_by_path, path, (void *)object);
  element_set(global, "object", object);
  OwnUnit *target = map_get(&program->unit_by_name, object);
  if (target && target != resolver->user) target->used = true;
}

/* Tests go before their names are looked up, so what only they need is never read. */
static void resolve_within(const Resolver *resolver, xmlNodePtr parent) {
  xmlNodePtr next = NULL;
  for (xmlNodePtr child = xmlFirstElementChild(parent); child; child = next) {
    next = xmlNextElementSibling(child);
    if (tree_is(child, "global")) {
      resolve_global(resolver, child);
    } else if (tree_attribute(child, "test") && !resolver->keep_tests) {
      xmlUnlinkNode(child);
      xmlFreeNode(child);
    } else {
      resolve_within(resolver, child);
    }
  }
}

static void load(Program *program) {
  const LoadOptions *options = &program->options;
  Diagnostics *diagnostics = program->diagnostics;
  if (options->libraries) {
    const char *folder = path_join(program->arena, options->libraries, program->edition->library);
    if (!library_open(&program->library, folder, diagnostics)) return;
  }
  program_read_inputs(program);
  /* What a broken input defines is not known, so no name could be called unknown. */
  for (size_t i = 0; i < program->modules.count; i++)
    if (!program->modules.items[i]->document) return;
  size_t input_units = program->units.count;
  if (options->main) program_provides(program, options->main);
  Map object_by_path = {.arena = program->arena};
  for (size_t i = 0; i < program->units.count; i++) {
    OwnUnit *own = program->units.items[i];
    Resolver resolver = {program, own, options->keep_tests && i < input_units, &object_by_path};
    resolve_within(&resolver, own->unit.definition);
  }
}

/* The program keeps its messages to itself until its edition is chosen. */
static Program *try_edition(const LoadOptions *options, const Edition *edition, Arena *arena) {
  Program *program = ARENA_NEW(arena, Program);
  *program = (Program){.arena = arena,
                       .diagnostics = ARENA_NEW(arena, Diagnostics),
                       .options = *options,
                       .edition = edition,
                       .search = {.arena = arena},
                       .module_by_file = {.arena = arena},
                       .unit_by_name = {.arena = arena}};
  program->diagnostics->arena = arena;
  load(program);
  return program;
}

/* The program in the first of the editions that give the fewest errors. */
static Program *try_editions(const LoadOptions *options, Arena *arena) {
  Program *best = try_edition(options, edition_at(0), arena);
  for (size_t i = 1; best->diagnostics->errors && edition_at(i); i++) {
    Program *other = try_edition(options, edition_at(i), arena);
    bool closer = other->diagnostics->errors < best->diagnostics->errors;
    program_free(closer ? best : other);
    if (closer) best = other;
  }
  return best;
}

Program *program_load(const LoadOptions *options, Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  Program *program = options->edition ? try_edition(options, options->edition, arena)
                                      : try_editions(options, arena);
  const Diagnostics *attempt = program->diagnostics;
  for (size_t i = 0; i < attempt->messages.count; i++)
    VECTOR_PUSH(arena, diagnostics->messages, attempt->messages.items[i]);
  diagnostics->errors += attempt->errors;
  program->diagnostics = diagnostics;
  if (!attempt->errors) return program;
  if (!options->edition && edition_at(1)) {
    report(diagnostics, SEVERITY_NOTE, (Position){0},
           "these are the errors in EO %s, the closest edition; --edition chooses another",
           program->edition->name);
  }
  program_free(program);
  return NULL;
}
