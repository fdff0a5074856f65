/* The syntax tree as raw XMIR, which docs/raw-xmir.md describes. */
#ifndef EOC_PARSE_RAW_H
#define EOC_PARSE_RAW_H

#include <libxml/tree.h>

#include "parse/dialect.h"

/* The program must keep the rules. Returns a document even if it reports a faulty literal. */
xmlDocPtr raw_xmir(const Syntax *program, const Dialect *dialect, Arena *arena,
                   Diagnostics *diagnostics);

#endif
