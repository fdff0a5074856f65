/* What to say of a name that no object answers to: what is missing, and what was likely meant. */
#include "program/element.h"
#include "program/state.h"
#include "source/suggestion.h"
#include "xmir/counterparts.h"
#include "xmir/names.h"

typedef struct Unknown {
  Program *program;
  const OwnUnit *user; /* NULL for a name from the command line, and so is `global` */
  CoreElement *global;
  Position position;
  Strings objects; /* the full names of all that are known */
} Unknown;

static void offer_all(Suggestion *suggestion, Strings names) {
  for (size_t i = 0; i < names.count; i++) suggestion_offer(suggestion, names.items[i]);
}

/* Offers what could be written bare at the place of the error, the innermost first. */
static void offer_scope(const Unknown *unknown, Suggestion *suggestion) {
  for (CoreElement *scope = unknown->global->parent; scope; scope = scope->parent) {
    if (!element_is(scope, "formation") && !element_is(scope, "core")) continue;
    FOR_EACH_CHILD(member, scope) {
      const char *name = element_get(member, "name");
      if (name && !element_get(member, "test")) suggestion_offer(suggestion, name);
    }
  }
  offer_all(suggestion, unknown->user->module->aliases);
  for (size_t i = 0; i < unknown->objects.count; i++) {
    const char *rest = name_within(unknown->objects.items[i], unknown->program->edition->home);
    if (rest && !strchr(rest, '.')) suggestion_offer(suggestion, rest);
  }
}

/* Offers the full names of objects in any package by their short names. */
static void offer_objects(const Unknown *unknown, Suggestion *suggestion) {
  Arena *arena = unknown->program->arena;
  for (size_t i = 0; i < unknown->objects.count; i++) {
    const char *name = unknown->objects.items[i];
    suggestion_offer_as(suggestion, name_short(name), name);
  }
  if (!unknown->user) return;
  const char *package = module_package(unknown->user->module);
  Strings siblings = search_members(&unknown->program->search, package);
  for (size_t i = 0; i < siblings.count; i++) {
    const char *name = name_join(arena, package, siblings.items[i]);
    if (search_files(&unknown->program->search, name).count)
      suggestion_offer_as(suggestion, siblings.items[i], name);
  }
}

static const char *did_you_mean(Arena *arena, const char *name) {
  return name ? arena_printf(arena, "; did you mean `%s`?", name) : "";
}

static void report_bare(const Unknown *unknown, const char *name) {
  Arena *arena = unknown->program->arena;
  Suggestion in_scope = {.wanted = name};
  offer_scope(unknown, &in_scope);
  Suggestion anywhere = in_scope;
  offer_objects(unknown, &anywhere);
  bool needs_alias = anywhere.best != in_scope.best;
  const char *meant = needs_alias ? name_short(anywhere.best) : in_scope.best;
  report(unknown->program->diagnostics, SEVERITY_ERROR, unknown->position, "unknown name `%s`%s",
         name, meant && strcmp(meant, name) != 0 ? did_you_mean(arena, meant) : "");
  if (strcmp(name, "if") == 0) {
    report(unknown->program->diagnostics, SEVERITY_NOTE, (Position){unknown->position.source, 0, 0},
           "`if` is an attribute of a boolean: write `c.if a b`, or `if.` with a dot");
  } else if (unknown->program->edition->is_lenient &&
             (!strcmp(name, "true") || !strcmp(name, "false"))) {
    report(unknown->program->diagnostics, SEVERITY_NOTE, (Position){unknown->position.source, 0, 0},
           "this edition writes `TRUE` and `FALSE`");
  } else if (needs_alias) {
    report(unknown->program->diagnostics, SEVERITY_NOTE, (Position){unknown->position.source, 0, 0},
           "to use `%s` here, add `+alias %s` at the top of the file", meant, anywhere.best);
  }
}

/* Points at a file that is where the object should be, but defines another. */
static bool report_misnamed(const Unknown *unknown, const char *name) {
  Program *program = unknown->program;
  Strings files = search_files(&program->search, name);
  const ModuleFile *module = files.count ? program_module(program, files.items[0]) : NULL;
  if (!module || !module->core) return false;
  report(program->diagnostics, SEVERITY_ERROR, unknown->position, "unknown object `%s`", name);
  CoreElement *definition = module->core->first;
  const char *defined = definition ? element_get(definition, "name") : NULL;
  report(program->diagnostics, SEVERITY_NOTE, element_position(definition, module->source),
         "this file is where it should be, but defines `%s`; to be found, a file is named after "
         "its object and lies in the folder of its `+package`",
         defined ? name_join(program->arena, module_package(module), defined) : "nothing");
  return true;
}

/* `name` is a known package and one segment more; `path` is all that was written. */
static void report_missing(const Unknown *unknown, const char *name, const char *path) {
  Arena *arena = unknown->program->arena;
  const char *package = name_package(arena, name);
  Suggestion member = {.wanted = name_short(name)};
  offer_all(&member, program_package_members(unknown->program, package));
  Suggestion elsewhere = {.wanted = name_short(path)};
  offer_objects(unknown, &elsewhere);
  const char *meant = elsewhere.best;
  if (member.best && strcmp(member.best, member.wanted) != 0)
    meant =
        arena_printf(arena, "%s%s", name_join(arena, package, member.best), path + strlen(name));
  report(unknown->program->diagnostics, SEVERITY_ERROR, unknown->position, "unknown object `%s`%s",
         path, did_you_mean(arena, meant));
  if (!meant) {
    report(unknown->program->diagnostics, SEVERITY_NOTE, (Position){0},
           "there is no object or package `%s` in the library, beside the inputs or under a folder "
           "given with -I",
           name);
  }
}

/* Follows the path through the packages that exist, and reports where it leaves them. */
static void report_path(const Unknown *unknown, const char *path) {
  for (size_t length = strcspn(path, ".");; length += 1 + strcspn(path + length + 1, ".")) {
    const char *name = arena_strndup(unknown->program->arena, path, length);
    if (report_misnamed(unknown, name)) return;
    if (*name && !program_package_members(unknown->program, name).count) {
      report_missing(unknown, name, path);
      return;
    }
    if (!path[length]) break;
  }
  report(unknown->program->diagnostics, SEVERITY_ERROR, unknown->position,
         "`%s` is a package, not an object; name an object in it", *path ? path : "Q");
}

void report_unknown(Program *program, const char *path, const OwnUnit *user, CoreElement *global) {
  Position position = user ? element_position(global, user->unit.source) : (Position){0};
  const char *bare = user ? element_get(global, "bare") : NULL;
  VECTOR_PUSH(program->arena, program->unknown, (UnknownName){path, bare, position});
  if (program->diagnostics->errors >= MAX_ADVISED) {
    report(program->diagnostics, SEVERITY_ERROR, position, "unknown object `%s`", path);
    return;
  }
  Unknown unknown = {program, user, global, position, program_known_objects(program)};
  const char *start = bare ? name_join(program->arena, program->edition->home, bare) : NULL;
  if (bare && !program_package_members(program, start).count) {
    report_bare(&unknown, bare);
  } else {
    report_path(&unknown, path);
  }
  const char *hint = counterpart_hint(program->edition, path, program->arena);
  if (hint)
    report(program->diagnostics, SEVERITY_NOTE, (Position){position.source, 0, 0}, "%s", hint);
}
