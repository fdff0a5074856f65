/* EO source to raw XMIR: the tree as written, before any pass. */
#ifndef EOC_PARSE_PARSE_H
#define EOC_PARSE_PARSE_H

#include <libxml/tree.h>

#include "source/diagnostics.h"
#include "xmir/edition.h"

/* Returns a document that the caller frees, or NULL after reporting syntax errors. */
xmlDocPtr parse_source(const Source *source, const Edition *edition, Diagnostics *diagnostics);

#endif
