/* Paths as text. Nothing here touches the disk. */
#ifndef EOC_SUPPORT_PATH_H
#define EOC_SUPPORT_PATH_H

#include <stdbool.h>

#include "support/arena.h"

/* A path in the current folder stays as short as the user would write it: no `./`. */
char *path_join(Arena *arena, const char *folder, const char *name);

/* Of `a/b/c.eo`: the folder is `a/b`, the name `c.eo`, the stem `c` and the extension `.eo`. */
char *path_folder(Arena *arena, const char *path);
const char *path_name(const char *path);
char *path_stem(Arena *arena, const char *path);
const char *path_extension(const char *path);

bool path_has_extension(const char *path, const char *extension);

#endif
