/* Where the file of an object may be: `a.b.c` is `a/b/c.eo` or `a/b/c.xmir` under a root. */
#ifndef EOC_PROGRAM_SEARCH_H
#define EOC_PROGRAM_SEARCH_H

#include "support/map.h"
#include "support/vector.h"

/* A folder that holds a package, which is usually the root package. */
typedef struct Root {
  const char *folder, *package;
} Root;

typedef struct SearchPath {
  Arena *arena;
  VECTOR(Root) roots;
  Map *listings; /* by folder: a Map of its entries, by their names with a lower-case extension */
} SearchPath;

/* It has no roots. */
SearchPath search_new(Arena *arena);

void search_add(SearchPath *path, const char *folder);

/* Adds what is beside a file of the given package: the top of its package tree, if the folders
 * above the file spell the package; its folder as that package; and its folder as a root. */
void search_add_beside(SearchPath *path, const char *file, const char *package);

/* The existing files that should define an object, in the order of the roots. */
Strings search_files(const SearchPath *path, const char *name);

/* The short names of the files and folders that lie directly in a package. */
Strings search_members(const SearchPath *path, const char *package);

#endif
