/* What the passes assume of published XMIR, made true of a document from elsewhere. */
#ifndef EOC_XMIR_SHAPE_H
#define EOC_XMIR_SHAPE_H

#include <libxml/tree.h>
#include <stdbool.h>
#include <stdint.h>

#include "source/diagnostics.h"

enum {
  /* Of elements. From 2.13 on, libxml2 reads nothing deeper, so eoc publishes nothing deeper. */
  XML_DEPTH_LIMIT = 2048,
  /* Of objects, where each dispatch in a base counts. Later stages recurse over a program. */
  SHAPE_DEPTH_LIMIT = 20000,
};

/* Reports the first object of a document that not every libxml2 would read back. */
bool shape_check_depth(xmlDocPtr document, const Source *source, Diagnostics *diagnostics);

/* The line of an element in its file. libxml2 keeps only 16 bits of it, so the reader does. */
static inline int shape_line(const xmlNode *element) { return (int)(intptr_t)element->_private; }

static inline void shape_set_line(xmlNodePtr element, int line) {
  element->_private = (void *)(intptr_t)line; // NOLINT(performance-no-int-to-ptr)
}

/* Checks an <object>, and reports its faults at their lines in `file`. On success each <o> has a
 * line and a pos, no attribute that the schema lacks, and either <o> children or data. */
bool shape_check(xmlNodePtr object, const Source *file, Diagnostics *diagnostics);

#endif
