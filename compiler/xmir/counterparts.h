/* What the standard objects of one edition are called in another. */
#ifndef EOC_XMIR_COUNTERPARTS_H
#define EOC_XMIR_COUNTERPARTS_H

#include "support/arena.h"
#include "xmir/edition.h"

/* A sentence such as "`QQ.io.stdout` is `stdout` in EO 0.62", for a path that starts with the name
 * of an object in another edition; else NULL. */
const char *counterpart_hint(const Edition *edition, const char *path, Arena *arena);

#endif
