/* Characters to and from UTF-8. */
#ifndef EOC_SOURCE_UTF8_H
#define EOC_SOURCE_UTF8_H

#include <stdbool.h>
#include <stdint.h>

#include "support/text.h"

static inline bool utf8_is_continuation(char byte) { return ((unsigned char)byte & 0xC0) == 0x80; }

/* Reads the first character of a text that is not empty. Returns its length, or 0 if it is
 * cut short, overlong, a surrogate or past U+10FFFF. */
size_t utf8_decode(const char *text, size_t length, uint32_t *character);

void utf8_append(Text *text, uint32_t character);

#endif
