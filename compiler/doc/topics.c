#include "doc/topics.h"

#include "outline/spelling.h"
#include "program/library.h"
#include "support/path.h"
#include "support/text.h"
#include "xmir/names.h"

/* An overlay may have renamed or replaced them. Only the source tells which one has `...`. */
static const char *voids_of(const CoreElement *element, const Definition *definition,
                            Arena *arena) {
  Text text = {.arena = arena};
  FOR_EACH_CHILD(child, element_child(element, "formation")) {
    const char *name = element_get(child, "name");
    if (!element_is(child, "void") || strcmp(name, "ρ") == 0) continue;
    if (!spelling_is_public(name)) return definition_voids(definition, arena);
    text_printf(&text, " %s", spelling_is(name, "@") ? "@" : name);
  }
  return text_string(&text);
}

/* The names come from the library's XMIR, which is what programs get, and the words from its
 * sources. A member of a package is a topic of its own, and not one of the object that has it. */
static void add_element(Topics *topics, Shelf *shelf, Source source, const CoreElement *element,
                        const char *name) {
  Arena *arena = shelf->outlines.arena;
  if (element_get(element, "file")) source.path = element_get(element, "file");
  if (element_get(element, "member") || !spelling_is_public(name) ||
      !spelling_length(name_short(name)))
    return;
  const Definition *definition =
      shelf_find(shelf, element_position(element, &source), name_short(name));
  if (!definition || !definition->comment || definition->is_handle) return;
  VECTOR_PUSH(arena, *topics,
              (Topic){name, voids_of(element, definition, arena), definition,
                      !definition->owner->owner, true});
  FOR_EACH_CHILD(child, element_child(element, "formation")) {
    add_element(topics, shelf, source, child, name_join(arena, name, element_get(child, "name")));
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
    if (unit) add_element(topics, shelf, *unit->source, unit->definition, name);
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
    VECTOR_PUSH(arena, *topics,
                (Topic){name, definition_voids(member, arena), member, !owner->owner, false});
    add_members(topics, member, name, arena);
  }
}

void topics_of_file(Topics *topics, const Outline *outline, Arena *arena) {
  add_members(topics, &outline->file, outline->package, arena);
}
