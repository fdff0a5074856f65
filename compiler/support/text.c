#include "support/text.h"

#include <stdio.h>
#include <string.h>

/* Makes room for `more` bytes and a NUL, and returns where they go. */
static char *reserve(Text *text, size_t more) {
  if (!text->data || text->length + more >= text->capacity) {
    text->capacity = text->length * 2 + more + 1;
    char *larger = arena_alloc(text->arena, text->capacity);
    if (text->data) memcpy(larger, text->data, text->length);
    text->data = larger;
  }
  return text->data + text->length;
}

void text_append(Text *text, const void *data, size_t length) {
  if (length) memcpy(reserve(text, length), data, length);
  text->length += length;
}

void text_add(Text *text, const char *string) { text_append(text, string, strlen(string)); }

void text_vprintf(Text *text, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
  vsnprintf(reserve(text, length), length + 1, format, again);
  va_end(again);
  text->length += length;
}

void text_printf(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(text, format, arguments);
  va_end(arguments);
}

char *text_string(Text *text) {
  *reserve(text, 0) = '\0';
  return text->data;
}
