/* Core XMIR as the loader and the back end hold it. A whole program stays in memory in this form,
 * which takes a seventh of what libxml2's tree does. */
#ifndef EOC_PROGRAM_ELEMENT_H
#define EOC_PROGRAM_ELEMENT_H

#include <libxml/tree.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "source/source.h"
#include "support/arena.h"

typedef struct CoreElement {
  const char *tag;
  const char *text; /* what it starts with, or "" */
  struct CoreElement *parent, *first, *last, *next;
  struct CoreAttribute *attributes; /* all but `line` and `pos` */
  int line, pos;                    /* -1 if absent */
} CoreElement;

#define FOR_EACH_CHILD(child, parent)                                                              \
  for (CoreElement *child = element_first(parent); child; (child) = (child)->next)

static inline CoreElement *element_first(const CoreElement *parent) {
  return parent ? parent->first : NULL;
}

static inline bool element_is(const CoreElement *element, const char *tag) {
  return element && strcmp(element->tag, tag) == 0;
}

/* The first child with this tag, or NULL. */
CoreElement *element_child(const CoreElement *parent, const char *tag);
/* The first child with this `name`, or NULL. */
CoreElement *element_named(const CoreElement *parent, const char *name);
/* The nearest element with this tag that this one is in, or NULL. */
const CoreElement *element_around(const CoreElement *element, const char *tag);
size_t element_count(const CoreElement *parent);

/* The value of an attribute, or NULL. Setting one keeps the strings that it is given. */
const char *element_get(const CoreElement *element, const char *name);
void element_set(Arena *arena, CoreElement *element, const char *name, const char *value);
void element_unset(CoreElement *element, const char *name);

/* Whether the loader has copied an attribute from a member of its object's package. */
static inline bool element_is_member(const CoreElement *attribute) {
  return element_get(attribute, "member") != NULL;
}

/* Where the element, or else the nearest one around it, stands in the source. */
Position element_position(const CoreElement *element, const Source *source);

/* These give the parent a new last child. A copy has the children that `keeps`, unless it is NULL,
 * chooses, and all that is in them. */
CoreElement *element_add(Arena *arena, CoreElement *parent, const char *tag,
                         const CoreElement *place);
CoreElement *element_add_copy(Arena *arena, CoreElement *parent, const CoreElement *original,
                              bool (*keeps)(const CoreElement *child));

/* Gives the element another tag, and leaves it nothing but its place. */
void element_become(CoreElement *element, const char *tag);

void element_remove(CoreElement *element);
void element_remove_if(CoreElement *parent, bool (*goes)(const CoreElement *child));

/* A hash of all that the element has and holds. */
uint64_t element_hash(const CoreElement *element);

CoreElement *element_from_xml(Arena *arena, const xmlNode *node);

/* A document of the element, as the only child of its parent. The caller frees it. */
xmlDocPtr element_to_xml(const CoreElement *element);

#endif
