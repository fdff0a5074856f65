/* What the passes assume of published XMIR, made true of a document from elsewhere. */
#ifndef EOC_XMIR_SHAPE_H
#define EOC_XMIR_SHAPE_H

#include <libxml/tree.h>
#include <stdbool.h>

#include "source/diagnostics.h"

/* Checks an <object>, and reports its faults at their lines in `file`. On success each <o> has a
 * line and a pos, no attribute that the schema lacks, and either <o> children or data. */
bool shape_check(xmlNodePtr object, const Source *file, Diagnostics *diagnostics);

#endif
