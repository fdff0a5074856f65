/* The EO sources in a folder. */
#ifndef EOC_SOURCE_FOLDER_H
#define EOC_SOURCE_FOLDER_H

#include "source/diagnostics.h"

/* The `.eo` files at any depth, except hidden ones, in the order of their paths. A file that has
 * several paths is there once. It looks at no more than `limit` files and folders. */
Strings folder_sources(const char *folder, size_t limit, Diagnostics *diagnostics);

#endif
