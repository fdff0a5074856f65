#include "program/element.h"

#include <limits.h>
#include <stdlib.h>

void element_set(xmlNodePtr element, const char *name, const char *value) {
  xmlSetProp(element, (const xmlChar *)name, (const xmlChar *)value);
}

const char *element_text(const xmlNode *element) {
  const xmlNode *first = element->children;
  return first && first->type == XML_TEXT_NODE && first->content ? (const char *)first->content
                                                                 : "";
}

/* -1 if the attribute is missing or no count. */
static int count_in(const xmlNode *element, const char *name) {
  const char *text = tree_attribute(element, name);
  long count = text ? strtol(text, NULL, 10) : -1;
  return count >= 0 && count < INT_MAX ? (int)count : -1;
}

Position element_position(const xmlNode *element, const Source *source) {
  for (; element && element->type == XML_ELEMENT_NODE; element = element->parent) {
    int line = count_in(element, "line");
    if (line > 0) return (Position){source, line, count_in(element, "pos") + 1};
  }
  return (Position){.source = source};
}
