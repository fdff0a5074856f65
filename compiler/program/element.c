#include "program/element.h"

#include <limits.h>
#include <stdlib.h>

#include "support/map.h"
#include "support/table.h"
#include "xmir/tree.h"

typedef struct CoreAttribute {
  const char *name, *value;
  struct CoreAttribute *next;
} CoreAttribute;

static uint64_t hash_text(uint64_t hash, const char *text) {
  return hash_word(hash, text ? hash_bytes(text, strlen(text)) : 0);
}

uint64_t element_hash(const CoreElement *element) {
  uint64_t hash = hash_word(hash_word(0, (uint64_t)element->line), (uint64_t)element->pos);
  hash = hash_text(hash_text(hash, element->tag), element->text);
  for (const CoreAttribute *at = element->attributes; at; at = at->next)
    hash = hash_text(hash_text(hash, at->name), at->value);
  FOR_EACH_CHILD(child, element) hash = hash_word(hash, element_hash(child));
  return hash;
}

CoreElement *element_child(const CoreElement *parent, const char *tag) {
  CoreElement *child = element_first(parent);
  while (child && !element_is(child, tag)) child = child->next;
  return child;
}

CoreElement *element_named(const CoreElement *parent, const char *name) {
  FOR_EACH_CHILD(child, parent) {
    const char *own = element_get(child, "name");
    if (own && strcmp(own, name) == 0) return child;
  }
  return NULL;
}

const CoreElement *element_around(const CoreElement *element, const char *tag) {
  do element = element->parent;
  while (element && !element_is(element, tag));
  return element;
}

size_t element_count(const CoreElement *parent) {
  size_t count = 0;
  FOR_EACH_CHILD(child, parent) count++;
  return count;
}

const char *element_get(const CoreElement *element, const char *name) {
  for (const CoreAttribute *each = element ? element->attributes : NULL; each; each = each->next)
    if (strcmp(each->name, name) == 0) return each->value;
  return NULL;
}

void element_set(Arena *arena, CoreElement *element, const char *name, const char *value) {
  CoreAttribute **link = &element->attributes;
  while (*link && strcmp((*link)->name, name) != 0) link = &(*link)->next;
  if (!*link) *link = ARENA_NEW(arena, CoreAttribute);
  (*link)->name = name;
  (*link)->value = value;
}

void element_unset(CoreElement *element, const char *name) {
  CoreAttribute **link = &element->attributes;
  while (*link && strcmp((*link)->name, name) != 0) link = &(*link)->next;
  if (*link) *link = (*link)->next;
}

Position element_position(const CoreElement *element, const Source *source) {
  for (; element; element = element->parent)
    if (element->line > 0) return (Position){source, element->line, element->pos + 1};
  return (Position){.source = source};
}

static CoreElement *append(CoreElement *parent, CoreElement *child) {
  child->parent = parent;
  child->next = NULL;
  *(parent->last ? &parent->last->next : &parent->first) = child;
  return parent->last = child;
}

CoreElement *element_add(Arena *arena, CoreElement *parent, const char *tag,
                         const CoreElement *place) {
  CoreElement *element = ARENA_NEW(arena, CoreElement);
  *element = (CoreElement){.tag = tag, .text = "", .line = place->line, .pos = place->pos};
  return append(parent, element);
}

CoreElement *element_add_copy(Arena *arena, CoreElement *parent, const CoreElement *original,
                              bool (*keeps)(const CoreElement *child)) {
  CoreElement *copy = element_add(arena, parent, original->tag, original);
  copy->text = original->text;
  for (const CoreAttribute *each = original->attributes; each; each = each->next)
    element_set(arena, copy, each->name, each->value);
  FOR_EACH_CHILD(child, original) {
    if (!keeps || keeps(child)) element_add_copy(arena, copy, child, NULL);
  }
  return copy;
}

void element_become(CoreElement *element, const char *tag) {
  element->tag = tag;
  element->text = "";
  element->first = element->last = NULL;
  element->attributes = NULL;
}

void element_remove(CoreElement *element) {
  CoreElement *parent = element->parent;
  CoreElement *before = NULL;
  for (CoreElement *child = parent->first; child != element; child = child->next) before = child;
  *(before ? &before->next : &parent->first) = element->next;
  if (parent->last == element) parent->last = before;
}

void element_remove_if(CoreElement *parent, bool (*goes)(const CoreElement *child)) {
  CoreElement *child = parent->first;
  parent->first = parent->last = NULL;
  while (child) {
    CoreElement *next = child->next;
    if (!goes(child)) append(parent, child);
    child = next;
  }
}

/* libxml2 */

static const char *kept(Arena *arena, const void *text) {
  return *(const char *)text ? arena_strdup(arena, text) : "";
}

static int read_count(const char *text) {
  long count = strtol(text, NULL, 10);
  return count >= 0 && count < INT_MAX ? (int)count : -1;
}

CoreElement *element_from_xml(Arena *arena, const xmlNode *node) {
  CoreElement *element = ARENA_NEW(arena, CoreElement);
  *element = (CoreElement){
      .tag = kept(arena, node->name), .text = kept(arena, tree_text(node)), .line = -1, .pos = -1};
  for (const xmlAttr *each = node->properties; each; each = each->next) {
    const char *value = each->children ? (const char *)each->children->content : "";
    if (strcmp((const char *)each->name, "line") == 0)
      element->line = read_count(value);
    else if (strcmp((const char *)each->name, "pos") == 0)
      element->pos = read_count(value);
    else
      element_set(arena, element, kept(arena, each->name), kept(arena, value));
  }
  for (const xmlNode *child = node->children; child; child = child->next)
    if (child->type == XML_ELEMENT_NODE) append(element, element_from_xml(arena, child));
  return element;
}

static void write_alone(xmlNodePtr node, const CoreElement *element) {
  for (const CoreAttribute *each = element->attributes; each; each = each->next)
    tree_set(node, each->name, each->value);
  if (element->line >= 0) tree_set_number(node, "line", element->line);
  if (element->pos >= 0) tree_set_number(node, "pos", element->pos);
}

static void write_whole(xmlNodePtr parent, const CoreElement *element) {
  xmlNodePtr node = tree_add(parent, element->tag, *element->text ? element->text : NULL);
  write_alone(node, element);
  FOR_EACH_CHILD(child, element) write_whole(node, child);
}

xmlDocPtr element_to_xml(const CoreElement *element) {
  xmlDocPtr document = tree_new(element->parent->tag);
  write_alone(xmlDocGetRootElement(document), element->parent);
  write_whole(xmlDocGetRootElement(document), element);
  return document;
}
