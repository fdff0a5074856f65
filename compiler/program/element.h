/* Reading the elements of XMIR without allocating. */
#ifndef EOC_PROGRAM_ELEMENT_H
#define EOC_PROGRAM_ELEMENT_H

#include <libxml/tree.h>
#include <stdbool.h>

#include "source/source.h"

#define FOR_EACH_CHILD(child, parent)                                                              \
  for (xmlNodePtr child = xmlFirstElementChild(parent); child;                                     \
       (child) = xmlNextElementSibling(child))

bool element_is(const xmlNode *node, const char *tag);

/* NULL if the element has no such attribute. */
const char *element_attribute(const xmlNode *element, const char *name);
void element_set(xmlNodePtr element, const char *name, const char *value);

/* The text that the element starts with, or "". */
const char *element_text(const xmlNode *element);

/* Where the element, or else the nearest one around it, stands in the source. */
Position element_position(const xmlNode *element, const Source *source);

#endif
