#include "doc/topics.h"

#include "outline/spelling.h"
#include "program/library.h"
#include "support/path.h"
#include "xmir/names.h"

/* The names come from the library's XMIR, which is what programs get, and the words from its
 * sources. A member of a package is a topic of its own, and not one of the object that has it. */
static void add_element(Topics *topics, Shelf *shelf, const Unit *unit, const CoreElement *element,
                        const char *name) {
  Arena *arena = shelf->outlines.arena;
  const Definition *definition =
      shelf_find(shelf, element_position(element, unit->source), element_get(element, "name"));
  if (!definition || !definition->comment || definition->is_handle || !spelling_is_public(name) ||
      !spelling_length(name_short(name)) || element_get(element, "member"))
    return;
  VECTOR_PUSH(arena, *topics, (Topic){name, definition, element == unit->definition, true});
  FOR_EACH_CHILD(child, element_child(element, "formation")) {
    add_element(topics, shelf, unit, child, name_join(arena, name, element_get(child, "name")));
  }
}

void topics_of_library(Topics *topics, const char *libraries, Shelf *shelf,
                       Diagnostics *diagnostics) {
  Library library;
  const char *folder = path_join(diagnostics->arena, libraries, shelf->edition->name);
  if (!library_open(&library, folder, diagnostics)) return;
  size_t count = topics->count;
  FOR_EACH(name, library.names) {
    const Unit *unit = library_unit(&library, name, diagnostics);
    if (unit) add_element(topics, shelf, unit, unit->definition, name);
  }
  library_close(&library);
  if (topics->count == count && !diagnostics->errors)
    report_file(diagnostics, shelf->folder,
                "the sources of the standard library are not here; is eoc fully installed?");
}

static void add_members(Topics *topics, const Definition *owner, const char *path, Arena *arena) {
  FOR_EACH(member, owner->members) {
    if (!member->name || !spelling_length(member->name) || member->is_handle ||
        member->kind == DEFINITION_TEST || (member->kind == DEFINITION_VOID && !member->comment))
      continue;
    const char *name = name_join(arena, path, member->name);
    if (!spelling_is_public(name)) continue;
    VECTOR_PUSH(arena, *topics, (Topic){name, member, !owner->owner, false});
    add_members(topics, member, name, arena);
  }
}

void topics_of_file(Topics *topics, const Outline *outline, Arena *arena) {
  add_members(topics, &outline->file, outline->package, arena);
}
