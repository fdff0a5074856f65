/* The library of an overlay. It is built from its own folder and the core XMIR of its base, whose
 * objects and attributes get the overlay's names on the way. The result is a library like any
 * other, so nothing that builds a user's program knows of the base.
 *
 * An object of the folder takes the place of the base's. With `+amends` it is merged with that one;
 * see merge.c. */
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

/* The library is a closed world, so a name that changes everywhere in it changes no meaning.
 * Members are attached again, since the overlay may have others. */
static void rename_within(Program *program, CoreElement *parent) {
  element_remove_if(parent, element_is_member);
  FOR_EACH_CHILD(child, parent) {
    const char *name = element_get(child, "name");
    if (name) element_set(program->arena, child, "name", edition_attribute(program->edition, name));
    if (element_is(child, "global")) rename_global(program, child);
    rename_within(program, child);
  }
}

static void inherit(Program *program, Unit unit) {
  unit.name = edition_object(program->edition, unit.name, program->arena);
  unit.in_library = unit.is_standard = false;
  rename_within(program, unit.definition);
  OwnUnit *own = map_get(&program->unit_by_name, unit.name);
  if (own && own->module->amends) program_merge(program, own, &unit);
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
