/* The tables of a program: its files and its units. */
#include "program/element.h"
#include "program/state.h"
#include "support/files.h"
#include "support/path.h"
#include "xmir/names.h"
#include "xmir/passes.h"

size_t program_unit_count(const Program *program) { return program->units.count; }

const Unit *program_unit(const Program *program, size_t index) {
  return &program->units.items[index]->unit;
}

const Unit *program_find(Program *program, const char *name) {
  const OwnUnit *own = map_get(&program->unit_by_name, name);
  return own ? &own->unit : library_unit(&program->library, name, program->diagnostics);
}

const char *program_role(const Program *program, const char *role) {
  return edition_role(program->edition, role);
}

const char *program_library_name(const Program *program) { return program->edition->name; }

const Edition *program_edition(const Program *program) { return program->edition; }

/* The attributes that come from another file name it; see merge.c. */
static void shorten_files(Arena *arena, CoreElement *parent, const char *prefix) {
  FOR_EACH_CHILD(child, parent) {
    const char *file = element_get(child, "file");
    if (file && strncmp(file, prefix, strlen(prefix)) == 0)
      element_set(arena, child, "file", file + strlen(prefix));
    shorten_files(arena, child, prefix);
  }
}

void program_shorten_paths(Program *program, const char *folder) {
  const char *prefix = path_join(program->arena, folder, "");
  for (size_t i = 0; i < program->units.count; i++) {
    Unit *unit = &program->units.items[i]->unit;
    shorten_files(program->arena, unit->definition, prefix);
    if (strncmp(unit->source->path, prefix, strlen(prefix)) != 0) continue;
    Source *shortened = arena_copy(program->arena, unit->source, sizeof *shortened);
    shortened->path += strlen(prefix);
    unit->source = shortened;
  }
}

Strings program_files(const Program *program) {
  Strings paths = {0};
  for (size_t i = 0; i < program->modules.count; i++)
    VECTOR_PUSH(program->arena, paths, program->modules.items[i]->path);
  return paths;
}

bool program_reads(const Program *program, const char *path) {
  const char *identity = file_identity(program->arena, path);
  return identity && map_get(&program->module_by_file, identity);
}

ModuleFile *program_module(Program *program, const char *path) {
  const char *identity = file_identity(program->arena, path);
  ModuleFile *module = identity ? map_get(&program->module_by_file, identity) : NULL;
  if (module) return module;
  module = ARENA_NEW(program->arena, ModuleFile);
  *module = module_read(path, program->edition, PASS_CORE, program->diagnostics);
  if (module->document)
    module->core = element_from_xml(&program->trees, xmlDocGetRootElement(module->document));
  xmlFreeDoc(module->document);
  module->document = NULL;
  VECTOR_PUSH(program->arena, program->modules, module);
  if (identity) map_put(&program->module_by_file, identity, module);
  return module;
}

/* -1 for what is not a formation. */
static int count_voids(const CoreElement *definition) {
  const CoreElement *formation = element_child(definition, "formation");
  int count = formation ? 0 : -1;
  FOR_EACH_CHILD(child, formation) count += element_is(child, "void");
  return count;
}

/* `x > a` becomes `[] > a` with the decoratee `x`. */
static void wrap_in_formation(Arena *arena, CoreElement *definition) {
  CoreElement *value = definition->first;
  CoreElement *formation = element_add(arena, definition, "formation", definition);
  CoreElement *decoratee = element_add(arena, formation, "attribute", value);
  element_set(arena, decoratee, "name", "φ");
  element_add_copy(arena, decoratee, value, NULL);
  element_remove(value);
}

/* The runtime makes copies of the objects that play roles, and so relies on their voids. Of the
 * booleans it also needs the attributes themselves. */
static void check_stand_in(Program *program, const char *name, CoreElement *definition,
                           Position position) {
  const Role *role = program->edition->roles;
  while (role->name && strcmp(role->object, name) != 0) role++;
  const Unit *own = role->name ? library_unit(&program->library, name, program->diagnostics) : NULL;
  int voids = own ? count_voids(own->definition) : -1;
  if (!voids && count_voids(definition) < 0 && strcmp(role->name, "true") != 0 &&
      strcmp(role->name, "false") != 0)
    wrap_in_formation(&program->trees, definition);
  if (voids < 0 || voids == count_voids(definition)) return;
  report(program->diagnostics, SEVERITY_ERROR, position,
         "`%s` is built into eoc, so only a formation with %d void%s can stand in for it", name,
         voids, voids == 1 ? "" : "s");
}

/* The library's objects in this package are no part of EO, so they give way to the user's. */
static const char BASICS[] = "eoc";

static bool is_basic(const char *name) { return name_within(name, BASICS) != NULL; }

/* An object named like the package hides all of it, or it would get them as its members. */
static void hide_basics(Program *program, const char *name) {
  Strings *names = &program->library.names;
  bool hides_all = strcmp(name, BASICS) == 0;
  if (!hides_all && (!is_basic(name) || program->options.keep_tests)) return;
  size_t kept = 0;
  for (size_t i = 0; i < names->count; i++) {
    if (hides_all ? is_basic(names->items[i]) : strcmp(names->items[i], name) == 0)
      map_put(&program->library.units, names->items[i], NULL);
    else
      names->items[kept++] = names->items[i];
  }
  names->count = kept;
}

static void add_unit(Program *program, const ModuleFile *module, CoreElement *definition) {
  const char *name =
      name_join(program->arena, module_package(module), element_get(definition, "name"));
  Position position = element_position(definition, module->source);
  const OwnUnit *earlier = map_get(&program->unit_by_name, name);
  if (earlier && earlier->unit.definition == definition) return;
  if (earlier) {
    report(program->diagnostics, SEVERITY_ERROR, position, "`%s` is defined twice", name);
    report(program->diagnostics, SEVERITY_NOTE,
           element_position(earlier->unit.definition, earlier->unit.source),
           "the other definition is here");
    return;
  }
  hide_basics(program, name);
  /* Under test, the sources of the library stand in for it: with every symbol of a member of its
   * archive defined already, the linker leaves that member out. */
  if (!program->options.keep_tests && library_has(&program->library, name)) {
    report(program->diagnostics, SEVERITY_ERROR, position,
           "`%s` is an object of the standard library; choose another name or package", name);
  } else if (!module->amends) {
    check_stand_in(program, name, definition, position);
  }
  OwnUnit *own = ARENA_NEW(program->arena, OwnUnit);
  own->unit = (Unit){.name = name, .source = module->source, .definition = definition};
  own->unit.is_standard = library_has(&program->library, name);
  own->module = module;
  VECTOR_PUSH(program->arena, program->units, own);
  map_put(&program->unit_by_name, name, own);
  if (module->amends && own->unit.is_standard)
    program_merge(program, own, library_unit(&program->library, name, program->diagnostics));
}

void program_adopt(Program *program, const ModuleFile *module) {
  FOR_EACH_CHILD(definition, module->core) {
    if (element_get(definition, "name")) add_unit(program, module, definition);
  }
}

static bool defines(Program *program, const ModuleFile *module, const char *name) {
  if (strcmp(module_package(module), name_package(program->arena, name)) != 0) return false;
  FOR_EACH_CHILD(definition, module->core) {
    const char *defined = element_get(definition, "name");
    if (defined && strcmp(defined, name_short(name)) == 0) return true;
  }
  return false;
}

bool program_provides(Program *program, const char *name) {
  if (map_get(&program->unit_by_name, name)) return true;
  if (is_basic(name))
    program_provides(program, BASICS);
  else if (library_has(&program->library, name))
    return true;
  Strings files = search_files(&program->search, name);
  for (size_t i = 0; i < files.count; i++) {
    const ModuleFile *module = program_module(program, files.items[i]);
    if (!module->core) return true;
    if (defines(program, module, name)) {
      program_adopt(program, module);
      return true;
    }
  }
  return library_has(&program->library, name);
}

Strings program_known_objects(const Program *program) {
  Strings names = {0};
  for (size_t i = 0; i < program->units.count; i++)
    VECTOR_PUSH(program->arena, names, program->units.items[i]->unit.name);
  for (size_t i = 0; i < program->library.names.count; i++)
    VECTOR_PUSH(program->arena, names, program->library.names.items[i]);
  return names;
}

Strings program_package_members(const Program *program, const char *package) {
  Arena *arena = program->arena;
  Strings members = search_members(&program->search, package);
  Strings objects = program_known_objects(program);
  for (size_t i = 0; i < objects.count; i++) {
    const char *rest = name_within(objects.items[i], package);
    if (rest) VECTOR_PUSH(arena, members, arena_strndup(arena, rest, strcspn(rest, ".")));
  }
  return members;
}

void program_free(Program *program) {
  arena_free(&program->trees);
  library_close(&program->library);
  library_close(&program->base);
}
