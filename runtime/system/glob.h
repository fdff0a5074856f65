/* Patterns for paths: `*`, `?` and `[!a-z]` within a name, `**` across names, `{a,b}` for a
 * choice, and a backslash before a character that stands for itself. `**` and the slash after it
 * may stand for no directory at all. */
#ifndef EO_SYSTEM_GLOB_H
#define EO_SYSTEM_GLOB_H

#include "eo/data.h"

/* Whether the whole path matches. Fails if the pattern is malformed, whatever the path. */
bool eo_glob_matches(Eo *eo, const char *pattern, EoSpan path);

#endif
