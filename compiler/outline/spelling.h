/* Names in a text that may not parse. */
#ifndef EOC_OUTLINE_SPELLING_H
#define EOC_OUTLINE_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

/* Whether a byte can be in a name, after its first letter. */
bool spelling_continues(char byte);

/* The length in bytes of the name that the text starts with; 0 if there is none. */
size_t spelling_length(const char *text);

/* In characters. */
int spelling_width(const char *text);

/* Whether the text has the name as a whole word. */
bool spelling_occurs(const char *text, const char *name);

/* Whether a name of XMIR is the written one, perhaps with a mark that a pass has added. */
bool spelling_is(const char *compiled, const char *written);

/* False for what the compiler has made up, or the library keeps to itself. It takes paths too. */
bool spelling_is_public(const char *name);

#endif
