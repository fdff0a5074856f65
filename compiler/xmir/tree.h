/* Small questions about libxml2's trees. None recurses, since XMIR can be very deep. */
#ifndef EOC_XMIR_TREE_H
#define EOC_XMIR_TREE_H

#include <libxml/tree.h>
#include <stdbool.h>
#include <string.h>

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
