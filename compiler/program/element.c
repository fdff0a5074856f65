#include "program/element.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

bool element_is(const xmlNode *node, const char *tag) {
  return node && node->type == XML_ELEMENT_NODE && strcmp((const char *)node->name, tag) == 0;
}

static const char *text_of(const xmlNode *node) {
  return node && node->type == XML_TEXT_NODE && node->content ? (const char *)node->content : "";
}

const char *element_attribute(const xmlNode *element, const char *name) {
  for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
    if (strcmp((const char *)attribute->name, name) == 0) return text_of(attribute->children);
  return NULL;
}

void element_set(xmlNodePtr element, const char *name, const char *value) {
  xmlSetProp(element, (const xmlChar *)name, (const xmlChar *)value);
}

const char *element_text(const xmlNode *element) { return text_of(element->children); }

/* -1 if the attribute is missing or no count. */
static int count_in(const xmlNode *element, const char *name) {
  const char *text = element_attribute(element, name);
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
