/* Ties each <global> to the object that it names. That reads more files, whose units join the end
 * of the list and are resolved in their turn. */
#include "program/element.h"
#include "program/state.h"
#include "xmir/names.h"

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

static void leave_former_home(Program *program, CoreElement *global) {
  const char *path = element_get(global, "path");
  const char *home = program->edition->former_home;
  const char *rest = path && home ? name_within(path, home) : NULL;
  if (rest && !find_object(program, path))
    element_set(program->arena, global, "path",
                name_join(program->arena, program->edition->home, rest));
}

/* A pass asks for `plus…` where `plus` may be an attribute that gathers arguments, which it cannot
 * tell from an object of a package. */
static void prefer_object(Program *program, CoreElement *global) {
  const char *path = element_get(global, "path");
  const char *mark = path ? strstr(name_short(path), "…") : NULL;
  const char *plain = mark ? arena_strndup(program->arena, path, (size_t)(mark - path)) : NULL;
  if (plain && program_provides(program, plain)) element_set(program->arena, global, "path", plain);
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
  if (element_get(global, "object")) return; /* it comes from a library */
  prefer_sibling(resolver, global);
  leave_former_home(program, global);
  prefer_object(program, global);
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

static bool is_parent(const CoreElement *element) {
  const char *name = element_is(element, "dispatch") ? element_get(element, "name") : NULL;
  return name && strcmp(name, "ρ") == 0;
}

/* Whether a `^` is that of a top-level formation, reached through attributes alone. */
static bool leaves_unit(const CoreElement *parent) {
  const CoreElement *scope = element_around(parent, "formation");
  for (; is_parent(parent); parent = parent->first) {
    if (!scope || !element_is(scope->parent, "attribute") || element_get(scope, "declares-parent"))
      return false;
    scope = element_around(scope, "formation");
  }
  return !scope && element_is(parent, "this");
}

/* The parent of a top-level object is its package, so a path through it is one from Φ. One that
 * leads nowhere is left to fail if it runs. A member's parent is its receiver. */
static void resolve_parent(const Resolver *resolver, CoreElement *dispatch) {
  Program *program = resolver->program;
  CoreElement *parent = dispatch;
  while (element_is(parent, "dispatch") && element_get(parent, "name") && !leaves_unit(parent))
    parent = parent->first;
  if (!is_parent(parent)) return;
  const char *path = module_package(resolver->user->module);
  if (*path && edition_has_rule(program->edition, RULE_MEMBERS) && program_provides(program, path))
    return;
  for (const CoreElement *step = parent; step != dispatch;) {
    step = step->parent;
    path = is_parent(step) ? name_package(program->arena, path)
                           : name_join(program->arena, path, element_get(step, "name"));
  }
  if (!find_object(program, path) && !is_package_value(program, dispatch, path)) return;
  element_become(dispatch, "global");
  element_set(program->arena, dispatch, "path", path);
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
      if (!map_get(&program->dispatched, name) || element_named(package.formation, name)) continue;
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
    if (element_is(child, "dispatch") &&
        !(element_is(parent, "dispatch") && element_get(parent, "name")))
      resolve_parent(resolver, child);
    if (element_is(child, "global")) resolve_global(resolver, child);
    if (element_is(child, "void")) mark_fallback(resolver->program, child);
    if (element_is(child, "dispatch") && element_get(child, "name"))
      note_dispatches(resolver->program, element_get(child, "name"));
    resolve_within(resolver, child);
  }
}

void program_resolve(Program *program) {
  const LoadOptions *options = &program->options;
  bool has_members = edition_has_rule(program->edition, RULE_MEMBERS);
  size_t input_units = program->units.count;
  if (options->main) program_provides(program, options->main);
  Map object_by_path = {.arena = program->arena};
  for (size_t i = 0; i < program->units.count; i++) {
    OwnUnit *own = program->units.items[i];
    Resolver resolver = {program, own, options->keep_tests && i < input_units, &object_by_path};
    if (own->module) resolve_within(&resolver, own->unit.definition);
    if (i + 1 == program->units.count) fill_packages(program, &object_by_path);
    if (has_members && i + 1 == program->units.count) program_read_members(program);
  }
  if (program->diagnostics->errors) return;
  program_include(program);
  if (edition_has_rule(program->edition, RULE_RECEIVERS)) program_bind_parents(program);
  if (has_members) program_attach_members(program);
}
