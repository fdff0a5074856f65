#include "xmir/tree.h"

#include <libxml/chvalid.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "source/utf8.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

int tree_number(const xmlNode *element, const char *name) {
  const char *value = tree_attribute(element, name);
  long number = value ? strtol(value, NULL, 10) : 0;
  return number > INT_MIN && number < INT_MAX ? (int)number : 0;
}

void tree_set(xmlNodePtr element, const char *name, const char *value) {
  xmlSetProp(element, (const xmlChar *)name, (const xmlChar *)value);
}

void tree_set_number(xmlNodePtr element, const char *name, int number) {
  char digits[sizeof "-2147483648"];
  (void)snprintf(digits, sizeof digits, "%d", number);
  tree_set(element, name, digits);
}

/* xmlNodeSetContent would read entities in it. */
void tree_set_text(xmlNodePtr node, const char *text) {
  xmlNodeSetContent(node, NULL);
  xmlNodeAddContent(node, (const xmlChar *)text);
}

xmlNodePtr tree_add(xmlNodePtr parent, const char *name, const char *text) {
  return xmlNewTextChild(parent, NULL, (const xmlChar *)name, (const xmlChar *)text);
}

xmlDocPtr tree_new(const char *root) {
  xmlDocPtr document = xmlNewDoc((const xmlChar *)"1.0");
  document->encoding = xmlStrdup((const xmlChar *)"UTF-8");
  xmlDocSetRootElement(document, xmlNewDocNode(document, NULL, (const xmlChar *)root, NULL));
  return document;
}

const char *tree_printable(Arena *arena, const char *bytes, size_t size) {
  Text text = {.arena = arena};
  for (size_t at = 0; at < size;) {
    uint32_t character = 0;
    size_t length = utf8_decode(bytes + at, size - at, &character);
    utf8_append(&text, length && xmlIsCharQ(character) ? character : REPLACEMENT_CHARACTER);
    at += length ? length : 1;
  }
  return text_string(&text);
}
