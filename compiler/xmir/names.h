/* Full names of objects, such as `org.eolang.io.stdout`. The root package is "". */
#ifndef EOC_XMIR_NAMES_H
#define EOC_XMIR_NAMES_H

#include "support/arena.h"

char *name_join(Arena *arena, const char *package, const char *name);

/* Of `a.b.c`: the package is `a.b` and the short name is `c`. */
char *name_package(Arena *arena, const char *name);
const char *name_short(const char *name);

/* The rest of a name that lies in the package, at any depth; NULL if it does not. */
const char *name_within(const char *name, const char *package);

/* `a.b.c` as `a/b/c`. */
char *name_to_path(Arena *arena, const char *name);

/* The length of a name without the `…` that the passes of 0.28 may have put after it. */
int name_written_length(const char *name);

#endif
