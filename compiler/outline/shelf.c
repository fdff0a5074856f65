#include "outline/shelf.h"

#include "source/reader.h"
#include "support/path.h"

static const Outline *outline_in(Shelf *shelf, const char *library, const char *file) {
  Arena *arena = shelf->outlines.arena;
  const char *path = path_join(arena, path_join(arena, shelf->folder, library), file);
  const Outline *outline = map_get(&shelf->outlines, path);
  if (outline) return outline;
  outline = outline_of(source_read(path, &(Diagnostics){.arena = arena}), arena);
  map_put(&shelf->outlines, path, (void *)outline);
  return outline;
}

/* What an overlay has not written itself is in the sources of its base. */
const Definition *shelf_find(Shelf *shelf, Position position, const char *name) {
  for (const Edition *edition = shelf->edition;; edition = edition_find(edition->base)) {
    const Outline *outline = outline_in(shelf, edition->name, position.source->path);
    const Definition *found = outline_find(outline, position.line, position.column, name);
    if (found || !edition->base) return found;
  }
}

const Edition *shelf_edition(const char *folder, const char *path, Arena *arena) {
  for (size_t i = 0; edition_at(i); i++) {
    const char *prefix = arena_printf(arena, "%s/%s/", folder, edition_at(i)->name);
    if (strncmp(path, prefix, strlen(prefix)) == 0) return edition_at(i);
  }
  return NULL;
}
