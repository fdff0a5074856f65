/* Changing a user's file without changing anything else about it. */
#ifndef EOC_FORMAT_REWRITE_H
#define EOC_FORMAT_REWRITE_H

#include <stdbool.h>

#include "support/text.h"

/* Writes into the file itself, so its links, owner and permissions stay. If that fails, the file
 * holds its old bytes again, and errno has the reason. */
bool file_rewrite(const char *path, const Text *old, const Text *new);

#endif
