/* The standard library as a person reads it. The compiler needs only its core XMIR, so the sources
 * are installed beside that, for their comments and for editors to open. */
#ifndef EOC_OUTLINE_SHELF_H
#define EOC_OUTLINE_SHELF_H

#include "outline/outline.h"
#include "support/map.h"
#include "xmir/edition.h"

typedef struct Shelf {
  const char *folder; /* has the sources of each library in a folder of its name */
  const Edition *edition;
  Map outlines; /* by path */
} Shelf;

/* What the library's XMIR has under this name at this place, or NULL if the sources lack it. */
const Definition *shelf_find(Shelf *shelf, Position position, const char *name);

/* The edition whose sources a file is among, or NULL. The path has no links in it. */
const Edition *shelf_edition(const char *folder, const char *path, Arena *arena);

#endif
