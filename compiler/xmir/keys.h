/* The XPath function `eoc:first(name, value)`, which is `key(name, value)[1]` in the source
 * document, with each value, and each `use`, taken as one string; the empty one finds nothing.
 *
 * libxslt's own key() takes time for every node that has the value, as it files one and
 * at each call, which is quadratic for a name that a thousand formations use. */
#ifndef EOC_XMIR_KEYS_H
#define EOC_XMIR_KEYS_H

#include <libxslt/xsltInternals.h>

#include "support/arena.h"

/* Gives the function to one transformation, which the arena must outlive. */
void keys_offer(xsltTransformContextPtr context, Arena *arena);

#endif
