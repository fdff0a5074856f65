#include "source/utf8.h"

/* Both by the length of the sequence. */
static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
static const unsigned char LEAD[] = {0, 0x00, 0xC0, 0xE0, 0xF0};

size_t utf8_decode(const char *text, size_t length, uint32_t *character) {
  unsigned char first = (unsigned char)text[0];
  size_t size = 4;
  while (first < LEAD[size]) size--;
  if (size > length || utf8_is_continuation(text[0])) return 0;
  uint32_t value = first - LEAD[size];
  for (size_t i = 1; i < size; i++) {
    if (!utf8_is_continuation(text[i])) return 0;
    value = value << 6 | ((unsigned char)text[i] & 0x3F);
  }
  if (value < SMALLEST[size] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) return 0;
  *character = value;
  return size;
}

void utf8_append(Text *text, uint32_t character) {
  size_t size = 4;
  while (character < SMALLEST[size]) size--;
  unsigned char bytes[4];
  for (size_t i = size - 1; i > 0; i--, character >>= 6) bytes[i] = 0x80 | (character & 0x3F);
  bytes[0] = (unsigned char)(LEAD[size] | character);
  text_append(text, bytes, size);
}
