#include "source/folder.h"

#include "support/files.h"
#include "support/map.h"
#include "support/path.h"

typedef struct Walk {
  Diagnostics *diagnostics;
  Map visited; /* by file_identity; it also keeps a link from leading round in circles */
  Strings files;
  size_t left;
} Walk;

static bool is_new(Walk *walk, const char *path) {
  const char *identity = file_identity(walk->diagnostics->arena, path);
  if (!identity || map_get(&walk->visited, identity)) return false;
  map_put(&walk->visited, identity, walk);
  return true;
}

static void visit(Walk *walk, const char *folder) {
  Arena *arena = walk->diagnostics->arena;
  Strings entries = {0};
  if (!folder_list(arena, folder, &entries))
    report_errno(walk->diagnostics, folder, "read the folder");
  for (size_t i = 0; i < entries.count && walk->left; i++) {
    const char *path = entries.items[i];
    walk->left--;
    if (folder_exists(path)) {
      if (is_new(walk, path)) visit(walk, path);
    } else if (path_has_extension(path, ".eo") && file_exists(path) && is_new(walk, path)) {
      VECTOR_PUSH(arena, walk->files, path);
    }
  }
}

Strings folder_sources(const char *folder, size_t limit, Diagnostics *diagnostics) {
  Walk walk = {.diagnostics = diagnostics, .visited.arena = diagnostics->arena, .left = limit};
  is_new(&walk, folder);
  visit(&walk, folder);
  return walk.files;
}
