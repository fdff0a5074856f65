/* A file with `+junit` or `+tests` is a suite: its top-level objects are tests. Suites reuse the
 * names of tests, so each is moved into a package of its own, named after its file. */
#ifndef EOC_PROGRAM_SUITE_H
#define EOC_PROGRAM_SUITE_H

#include <libxml/tree.h>
#include <stdbool.h>

#include "support/arena.h"

/* Changes the `+package` of raw XMIR if it has the meta `head`, and tells whether it has. */
bool suite_enclose(xmlDocPtr document, const char *head, const char *path, Arena *arena);

#endif
