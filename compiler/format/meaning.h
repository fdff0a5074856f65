/* The proof that formatting has changed nothing but the layout. */
#ifndef EOC_FORMAT_MEANING_H
#define EOC_FORMAT_MEANING_H

#include <libxml/tree.h>
#include <stdbool.h>

#include "support/arena.h"

/* Whether two documents of raw XMIR have the same metas, objects and words of comments. */
bool have_same_meaning(xmlDocPtr before, xmlDocPtr after, Arena *arena);

#endif
