/* UTF-8: checking it, counting its characters, and finding one by its index. */
#ifndef EO_DATA_CHARACTERS_H
#define EO_DATA_CHARACTERS_H

#include "eo/data.h"

/* The longest start of some bytes that is valid UTF-8. */
typedef struct EoMeasure {
  size_t size;   /* in bytes */
  size_t length; /* in characters */
} EoMeasure;

static inline bool eo_continues_character(uint8_t byte) { return (byte & 0xC0) == 0x80; }
static inline bool eo_is_space(uint8_t byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

EoMeasure eo_utf8_measure(EoSpan bytes);
_Noreturn void eo_fail_for_utf8(Eo *eo, EoSpan bytes, size_t offset) EO_COLD;

/* The number of characters. Fails unless the bytes are all UTF-8. */
static inline size_t eo_utf8_length(Eo *eo, EoSpan bytes) {
  EoMeasure valid = eo_utf8_measure(bytes);
  if (EO_UNLIKELY(valid.size < bytes.size)) eo_fail_for_utf8(eo, bytes, valid.size);
  return valid.length;
}

/* The offset that is `count` characters after `offset`. They must be there, and valid. */
size_t eo_utf8_skip(EoSpan bytes, size_t offset, size_t count);

/* The functions below take data, and remember the last few long strings that they were given:
 * asking about one of those again takes constant time. */

EoMeasure eo_character_measure(Eo *eo, EoValue data);

/* Fails unless the data is all UTF-8. */
size_t eo_character_count(Eo *eo, EoValue data);

/* The offset of a character, or the size for the one past the last. Fails beyond that. */
size_t eo_character_offset(Eo *eo, EoValue data, size_t index);

/* The string of `count` characters from `start`. Fails unless they are there. */
EoValue eo_character_range(Eo *eo, EoValue data, size_t start, size_t count);

#endif
