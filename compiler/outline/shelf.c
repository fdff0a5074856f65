#include "outline/shelf.h"

#include "outline/spelling.h"
#include "source/reader.h"
#include "support/path.h"
#include "xmir/names.h"

static const Outline *outline_in(Shelf *shelf, const Edition *edition, const char *file);

/* The comment of an object in the library that an overlay is laid over, or NULL. */
static const char *inherited_comment(Shelf *shelf, const Edition *overlay, const char *name) {
  Arena *arena = shelf->outlines.arena;
  if (!overlay->base) return NULL;
  for (const Rename *row = overlay->renamed_objects; row && row->from; row++) {
    const char *rest = strcmp(name, row->to) == 0 ? "" : name_within(name, row->to);
    if (!rest) continue;
    name = *rest ? name_join(arena, row->from, rest) : row->from;
    break;
  }
  const Edition *base = edition_find(overlay->base);
  const Outline *outline =
      outline_in(shelf, base, arena_printf(arena, "%s.eo", name_to_path(arena, name)));
  const Definition *object = definition_member(&outline->file, name_short(name));
  return object ? object->comment : inherited_comment(shelf, base, name);
}

/* A file with `+amends` tells only what is new about its object. */
static void complete_comments(Shelf *shelf, const Edition *edition, const Outline *outline) {
  Arena *arena = shelf->outlines.arena;
  if (!outline->source || !spelling_occurs(outline->source->text, "+amends")) return;
  FOR_EACH(object, outline->file.members) {
    const char *old =
        inherited_comment(shelf, edition, definition_path(object, outline->package, arena));
    if (old && object->comment) old = arena_printf(arena, "%s\n\n%s", old, object->comment);
    if (old) object->comment = old;
  }
}

static const Outline *outline_in(Shelf *shelf, const Edition *edition, const char *file) {
  Arena *arena = shelf->outlines.arena;
  const char *path = path_join(arena, path_join(arena, shelf->folder, edition->name), file);
  const Outline *outline = map_get(&shelf->outlines, path);
  if (outline) return outline;
  outline = outline_of(source_read(path, &(Diagnostics){.arena = arena}), arena);
  map_put(&shelf->outlines, path, (void *)outline);
  complete_comments(shelf, edition, outline);
  return outline;
}

static const char *name_in_base(const Edition *overlay, const char *name) {
  for (const Rename *row = overlay->renamed_attributes; name && row && row->from; row++)
    if (strcmp(row->to, name) == 0) return row->from;
  return name;
}

/* What an overlay has not written itself is in the sources of its base, perhaps by another name. */
const Definition *shelf_find(Shelf *shelf, Position position, const char *name) {
  for (const Edition *edition = shelf->edition;; edition = edition_find(edition->base)) {
    const Outline *outline = outline_in(shelf, edition, position.source->path);
    const Definition *found = outline_find(outline, position.line, position.column, name);
    if (found || !edition->base) return found;
    name = position.column == 1 && edition->renamed_objects ? NULL : name_in_base(edition, name);
  }
}

const Edition *shelf_edition(const char *folder, const char *path, Arena *arena) {
  for (size_t i = 0; edition_at(i); i++) {
    const char *prefix = arena_printf(arena, "%s/%s/", folder, edition_at(i)->name);
    if (strncmp(path, prefix, strlen(prefix)) == 0) return edition_at(i);
  }
  return NULL;
}
