#include "program/loader.h"

#include "program/element.h"
#include "program/names.h"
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

static void note_dispatches(Program *program, const char *path) {
  while (*path) {
    size_t length = strcspn(path, ".");
    map_put(&program->dispatched, arena_strndup(program->arena, path, length), program);
    path += length + (path[length] == '.');
  }
}

/* A bare name has been taken for one of the home package; the file's own package comes first. */
static void prefer_sibling(const Resolver *resolver, CoreElement *global) {
  Program *program = resolver->program;
  const char *package = module_package(resolver->user->module);
  const char *bare = element_get(global, "bare");
  if (!bare || !*package || !edition_has_rule(program->edition, RULE_SIBLINGS)) return;
  if (program_provides(program, name_join(program->arena, package, bare)))
    element_set(program->arena, global, "path",
                name_join(program->arena, package, element_get(global, "path")));
}

/* A package that is applied, or is a bare name, is more likely a slip than meant. */
static bool is_package_value(const Program *program, const CoreElement *global, const char *path) {
  return *path && !element_get(global, "bare") && !element_is(global->parent, "apply") &&
         program->diagnostics->errors < MAX_ADVISED && program_package_members(program, path).count;
}

/* A package as a value is a formation, which `fill_packages` gives its attributes. */
static void open_package(const Resolver *resolver, CoreElement *global) {
  Program *program = resolver->program;
  global->tag = "formation";
  VECTOR_PUSH(program->arena, program->packages, (PackageValue){global, resolver->user});
}

static void resolve_global(const Resolver *resolver, CoreElement *global) {
  Program *program = resolver->program;
  prefer_sibling(resolver, global);
  const char *path = element_get(global, "path");
  if (!path) path = "";
  const char *object = map_get(resolver->object_by_path, path);
  if (!object) object = find_object(program, path);
  if (!object) {
    if (is_package_value(program, global, path))
      open_package(resolver, global);
    else
      report_unknown(program, path, resolver->user, global);
    return;
  }
  map_put(resolver->object_by_path, path, (void *)object);
  element_set(program->arena, global, "object", object);
  note_dispatches(program, path + strlen(object));
  OwnUnit *target = map_get(&program->unit_by_name, object);
  if (target && target != resolver->user) target->used = true;
}

static bool has_attribute(const CoreElement *formation, const char *name) {
  FOR_EACH_CHILD(attribute, formation) {
    if (strcmp(element_get(attribute, "name"), name) == 0) return true;
  }
  return false;
}

/* A package gets only the members that some dispatch names, so that the rest are never read. */
static void fill_packages(Program *program, Map *object_by_path) {
  Arena *arena = program->arena;
  for (size_t i = 0; i < program->packages.count; i++) {
    PackageValue package = program->packages.items[i];
    const char *path = element_get(package.formation, "path");
    Strings members = program_package_members(program, path);
    for (size_t j = 0; j < members.count; j++) {
      const char *name = members.items[j];
      if (!map_get(&program->dispatched, name) || has_attribute(package.formation, name)) continue;
      CoreElement *attribute =
          element_add(arena, package.formation, "attribute", package.formation);
      CoreElement *global = element_add(arena, attribute, "global", attribute);
      element_set(arena, attribute, "name", name);
      element_set(arena, global, "path", name_join(arena, path, name));
      resolve_global(&(Resolver){program, package.user, false, object_by_path}, global);
    }
  }
}

static void mark_fallback(Program *program, CoreElement *empty) {
  const char *prefix = program->edition->fallback_prefix;
  if (prefix && strncmp(element_get(empty, "name"), prefix, strlen(prefix)) == 0)
    element_set(program->arena, empty, "fallback", "");
}

static bool is_test(const CoreElement *element) { return element_get(element, "test") != NULL; }

/* Tests go before their names are looked up, so what only they need is never read. */
static void resolve_within(const Resolver *resolver, CoreElement *parent) {
  if (!resolver->keep_tests) element_remove_if(parent, is_test);
  FOR_EACH_CHILD(child, parent) {
    if (element_is(child, "global")) resolve_global(resolver, child);
    if (element_is(child, "void")) mark_fallback(resolver->program, child);
    if (element_is(child, "dispatch") && element_get(child, "name"))
      note_dispatches(resolver->program, element_get(child, "name"));
    resolve_within(resolver, child);
  }
}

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
  if (!program->inputs_parse) return;
  bool has_members = edition_has_rule(program->edition, RULE_MEMBERS);
  size_t input_units = program->units.count;
  if (options->main) program_provides(program, options->main);
  Map object_by_path = {.arena = program->arena};
  for (size_t i = 0; i < program->units.count; i++) {
    OwnUnit *own = program->units.items[i];
    Resolver resolver = {program, own, options->keep_tests && i < input_units, &object_by_path};
    resolve_within(&resolver, own->unit.definition);
    if (i + 1 == program->units.count) fill_packages(program, &object_by_path);
    if (has_members && i + 1 == program->units.count) program_read_members(program);
  }
  if (has_members && !diagnostics->errors) program_attach_members(program);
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
