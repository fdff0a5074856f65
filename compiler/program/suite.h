/* A file with `+junit` or `+tests` is a suite: its top-level objects are tests. Suites reuse the
 * names of tests, so each is moved into a package of its own, named after its file. */
#ifndef EOC_PROGRAM_SUITE_H
#define EOC_PROGRAM_SUITE_H

#include <libxml/tree.h>
#include <stdbool.h>

#include "support/arena.h"

/* Whether raw or published XMIR has the meta `head`. */
bool suite_is_marked(xmlDocPtr document, const char *head);

/* Changes the `+package` of raw XMIR that has that meta. */
void suite_enclose(xmlDocPtr document, const char *head, const char *path, Arena *arena);

#endif
