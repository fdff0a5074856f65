/* Reading and changing libxml2's trees in terms of C strings. Nothing recurses, since XMIR can be
 * very deep. */
#ifndef EOC_XMIR_TREE_H
#define EOC_XMIR_TREE_H

#include <libxml/tree.h>
#include <stdbool.h>
#include <string.h>

#include "support/arena.h"

static inline bool tree_is(const xmlNode *node, const char *name) {
  return node && node->type == XML_ELEMENT_NODE && !node->ns &&
         strcmp((const char *)node->name, name) == 0;
}

/* The first child element of this name, or NULL. */
static inline xmlNodePtr tree_child(const xmlNode *parent, const char *name) {
  xmlNodePtr child = parent ? parent->children : NULL;
  while (child && !tree_is(child, name)) child = child->next;
  return child;
}

/* The value of an attribute, owned by the document, or NULL. */
static inline const char *tree_attribute(const xmlNode *element, const char *name) {
  const xmlAttr *attribute = xmlHasNsProp(element, (const xmlChar *)name, NULL);
  if (!attribute) return NULL;
  return attribute->children ? (const char *)attribute->children->content : "";
}

/* An attribute as a number; 0 if it is absent or none. */
int tree_number(const xmlNode *element, const char *name);

void tree_set(xmlNodePtr element, const char *name, const char *value);
void tree_set_number(xmlNodePtr element, const char *name, int number);

/* Makes the text, taken literally, all that the node holds. */
void tree_set_text(xmlNodePtr node, const char *text);

/* Gives the parent a new last child. The text may be NULL. */
xmlNodePtr tree_add(xmlNodePtr parent, const char *name, const char *text);

/* A document that has only a root of this name. */
xmlDocPtr tree_new(const char *root);

/* Any bytes as text that XML can hold: U+FFFD stands for control characters and broken UTF-8. */
const char *tree_printable(Arena *arena, const char *bytes, size_t size);

/* The text that an element starts with, or "". */
static inline const char *tree_text(const xmlNode *node) {
  const xmlNode *first = node ? node->children : NULL;
  return first && first->type == XML_TEXT_NODE && first->content ? (const char *)first->content
                                                                 : "";
}

/* The node after this one in document order, or NULL at the end of `root`. */
static inline xmlNodePtr tree_next(xmlNodePtr node, const xmlNode *root) {
  if (node->type == XML_ELEMENT_NODE && node->children) return node->children;
  while (node != root && !node->next) node = node->parent;
  return node == root ? NULL : node->next;
}

#endif
