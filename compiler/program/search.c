#include "program/search.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

#include "program/module.h"
#include "support/files.h"
#include "support/path.h"
#include "xmir/names.h"

static const char *const EXTENSIONS[] = {".eo", ".xmir"};

SearchPath search_new(Arena *arena) {
  Map *listings = ARENA_NEW(arena, Map);
  listings->arena = arena;
  return (SearchPath){.arena = arena, .listings = listings};
}

static void add_root(SearchPath *path, Root root) {
  for (size_t i = 0; i < path->roots.count; i++) {
    const Root *known = &path->roots.items[i];
    if (strcmp(known->folder, root.folder) == 0 && strcmp(known->package, root.package) == 0)
      return;
  }
  VECTOR_PUSH(path->arena, path->roots, root);
}

void search_add(SearchPath *path, const char *folder) { add_root(path, (Root){folder, ""}); }

/* The folder in which the package's path leads to `folder`; NULL if there is none. */
static const char *find_top(Arena *arena, const char *folder, const char *package) {
  for (; *package; package = name_package(arena, package)) {
    char real[PATH_MAX];
    if (strcmp(path_name(folder), name_short(package)) == 0) {
      folder = path_folder(arena, folder);
    } else if (realpath(folder, real) && strcmp(path_name(real), name_short(package)) == 0) {
      folder = path_join(arena, folder, "..");
    } else {
      return NULL;
    }
  }
  return folder;
}

void search_add_beside(SearchPath *path, const char *file, const char *package) {
  const char *top = find_top(path->arena, path_folder(path->arena, file), package);
  if (top) search_add(path, top);
  const char *folder = path_folder(path->arena, file);
  add_root(path, (Root){folder, package});
  search_add(path, folder);
}

/* The path of an object or a package under a root, less any extension; NULL if it lies outside. */
static const char *locate(Arena *arena, const Root *root, const char *name) {
  if (strcmp(name, root->package) == 0) return root->folder;
  const char *rest = name_within(name, root->package);
  return rest ? path_join(arena, root->folder, name_to_path(arena, rest)) : NULL;
}

/* A file whose extension is not in lower case is found by listing its folder, once. */
static const char *find_file(const SearchPath *path, const char *file) {
  if (file_exists(file)) return file;
  Arena *arena = path->arena;
  const char *folder = path_folder(arena, file);
  if (!map_get(path->listings, folder)) {
    Map *listing = ARENA_NEW(arena, Map);
    listing->arena = arena;
    map_put(path->listings, folder, listing);
    Strings entries = {0};
    folder_list(arena, folder, &entries);
    for (size_t i = 0; i < entries.count; i++) {
      char *name = arena_strdup(arena, path_name(entries.items[i]));
      for (char *at = strrchr(name, '.'); at && *at; at++) *at = (char)tolower((unsigned char)*at);
      map_put(listing, name, (void *)entries.items[i]);
    }
  }
  const char *listed = map_get(map_get(path->listings, folder), path_name(file));
  return listed && file_exists(listed) ? listed : NULL;
}

Strings search_files(const SearchPath *path, const char *name) {
  Strings files = {0};
  for (size_t i = 0; i < path->roots.count; i++) {
    const char *stem = locate(path->arena, &path->roots.items[i], name);
    for (size_t j = 0; stem && j < sizeof EXTENSIONS / sizeof *EXTENSIONS; j++) {
      const char *file = find_file(path, arena_printf(path->arena, "%s%s", stem, EXTENSIONS[j]));
      if (file) VECTOR_PUSH(path->arena, files, file);
    }
  }
  return files;
}

Strings search_members(const SearchPath *path, const char *package) {
  Strings entries = {0};
  for (size_t i = 0; i < path->roots.count; i++) {
    const char *folder = locate(path->arena, &path->roots.items[i], package);
    if (folder) folder_list(path->arena, folder, &entries);
  }
  Strings members = {0};
  for (size_t i = 0; i < entries.count; i++) {
    if (is_module_path(entries.items[i]) || folder_exists(entries.items[i]))
      VECTOR_PUSH(path->arena, members, path_stem(path->arena, entries.items[i]));
  }
  return members;
}
