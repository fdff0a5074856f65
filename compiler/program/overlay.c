/* The library of an overlay. It is built from its own folder and the core XMIR of its base, whose
 * objects and attributes get the overlay's names on the way. The result is a library like any
 * other, so nothing that builds a user's program knows of the base.
 *
 * An object of the folder takes the place of the base's. With `+amends` it is merged into that
 * one: at any depth, a formation keeps the attributes that the new one does not name, and the voids
 * and the decoratee unless the new one has its own. */
#include "program/state.h"
#include "support/path.h"
#include "xmir/names.h"

static void rename_global(Program *program, CoreElement *global) {
  Arena *arena = program->arena;
  const char *object = element_get(global, "object");
  const char *rest = element_get(global, "path") + strlen(object);
  const char *path = edition_object(program->edition, object, program->arena);
  element_set(arena, global, "object", path);
  while (*rest) {
    size_t length = strcspn(++rest, ".");
    path = name_join(arena, path,
                     edition_attribute(program->edition, arena_strndup(arena, rest, length)));
    rest += length;
  }
  element_set(arena, global, "path", path);
}

static bool is_member(const CoreElement *attribute) {
  return element_get(attribute, "member") != NULL;
}

/* The library is a closed world, so a name that changes everywhere in it changes no meaning.
 * Members are attached again, since the overlay may have others. */
static void rename_within(Program *program, CoreElement *parent) {
  element_remove_if(parent, is_member);
  FOR_EACH_CHILD(child, parent) {
    const char *name = element_get(child, "name");
    if (name) element_set(program->arena, child, "name", edition_attribute(program->edition, name));
    if (element_is(child, "global")) rename_global(program, child);
    rename_within(program, child);
  }
}

static bool has_decoratee(const CoreElement *formation) {
  return element_get(formation, "atom") || element_named(formation, "φ");
}

static void keep(Arena *arena, CoreElement *formation, const CoreElement *part, const char *file) {
  CoreElement *copy = element_add_copy(arena, formation, part, NULL);
  if (!is_member(copy) && !element_get(copy, "file")) element_set(arena, copy, "file", file);
}

/* Voids come first, so the formation's own children are put back after those that it keeps. */
static void keep_voids(Arena *arena, CoreElement *added, const CoreElement *kept,
                       const char *file) {
  const CoreElement *own = added->first;
  added->first = added->last = NULL;
  FOR_EACH_CHILD(child, kept) {
    if (element_is(child, "void")) keep(arena, added, child, file);
  }
  for (; own; own = own->next) element_add_copy(arena, added, own, NULL);
  if (element_get(kept, "next-void")) element_set(arena, added, "next-void", "");
}

static void merge(Arena *arena, CoreElement *added, const CoreElement *kept, const char *file) {
  bool keeps_decoratee = !has_decoratee(added);
  if (keeps_decoratee && element_get(kept, "atom"))
    element_set(arena, added, "atom", element_get(kept, "atom"));
  if (!element_child(added, "void")) keep_voids(arena, added, kept, file);
  FOR_EACH_CHILD(child, kept) {
    const char *name = element_get(child, "name");
    if (element_is(child, "void") || (strcmp(name, "φ") == 0 && !keeps_decoratee)) continue;
    const CoreElement *rival = element_named(added, name);
    if (!rival)
      keep(arena, added, child, file);
    else if (element_is(rival->first, "formation") && element_is(child->first, "formation") &&
             !is_member(child))
      merge(arena, rival->first, child->first, file);
  }
}

void program_amend(Program *program, OwnUnit *own, const Unit *original) {
  CoreElement *added = element_child(own->unit.definition, "formation");
  const CoreElement *kept = original ? element_child(original->definition, "formation") : NULL;
  if (added && kept)
    merge(&program->trees, added, kept, original->source->path);
  else
    report(program->diagnostics, SEVERITY_ERROR,
           element_position(own->unit.definition, own->unit.source),
           "+amends joins two formations, and the library has none named `%s`", own->unit.name);
}

static void inherit(Program *program, Unit unit) {
  unit.name = edition_object(program->edition, unit.name, program->arena);
  unit.in_library = unit.is_standard = false;
  rename_within(program, unit.definition);
  OwnUnit *own = map_get(&program->unit_by_name, unit.name);
  if (own && own->module->amends) program_amend(program, own, &unit);
  if (own) return;
  own = ARENA_NEW(program->arena, OwnUnit);
  *own = (OwnUnit){.unit = unit, .used = true};
  VECTOR_PUSH(program->arena, program->units, own);
  map_put(&program->unit_by_name, unit.name, own);
}

void program_inherit(Program *program) {
  Library *base = &program->base;
  const char *folder = path_join(program->arena, program->options.bases, program->edition->base);
  if (!library_open(base, folder, program->diagnostics)) return;
  for (size_t i = 0; i < base->names.count; i++) {
    const Unit *unit = library_unit(base, base->names.items[i], program->diagnostics);
    if (unit) inherit(program, *unit);
  }
}
