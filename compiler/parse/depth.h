/* The limit on nesting, which lets every later stage recurse over a program. */
#ifndef EOC_PARSE_DEPTH_H
#define EOC_PARSE_DEPTH_H

#include <libxml/tree.h>

#include "source/diagnostics.h"

/* Just under what XMIR holds, which leaves room for the sugar of the innermost objects. */
enum { MAX_OBJECT_DEPTH = 2000 };

/* Reports the first object of raw XMIR that will lie too deep once the passes have nested each
 * method over its receiver, and each item of a tuple over those before it. */
void check_depth(xmlDocPtr document, const Source *source, Diagnostics *diagnostics);

void report_too_deep(Position position, Diagnostics *diagnostics);

#endif
