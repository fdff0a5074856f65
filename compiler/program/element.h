/* The children, text and source position of an element of XMIR. */
#ifndef EOC_PROGRAM_ELEMENT_H
#define EOC_PROGRAM_ELEMENT_H

#include "source/source.h"
#include "xmir/tree.h"

#define FOR_EACH_CHILD(child, parent)                                                              \
  for (xmlNodePtr child = xmlFirstElementChild(parent); child;                                     \
       (child) = xmlNextElementSibling(child))

void element_set(xmlNodePtr element, const char *name, const char *value);

/* The text that the element starts with, or "". */
const char *element_text(const xmlNode *element);

/* Where the element, or else the nearest one around it, stands in the source. */
Position element_position(const xmlNode *element, const Source *source);

#endif
