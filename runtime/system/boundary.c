#include "system/boundary.h"

#include <string.h>

#include "data/message.h"

char *eo_c_string(Eo *eo, EoSpan text, const char *what) {
  if (memchr(text.data, '\0', text.size)) eo_fail(eo, "%s cannot hold a NUL character", what);
  uint8_t *copy = NULL;
  eo_bytes_reserve(eo, text.size + 1, &copy);
  memcpy(copy, text.data, text.size);
  copy[text.size] = '\0';
  return (char *)copy;
}

size_t eo_c_size(Eo *eo, double size) {
  if (!(size > -1)) eo_fail(eo, "%.15g is not a number of bytes", size);
  return size < 0x1p62 ? (size_t)(int64_t)size : (size_t)1 << 62;
}

EoValue eo_error_text(Eo *eo, int error) {
  char text[128];
  eo_message_of_error(text, sizeof text, error);
  return eo_string_copy(eo, text, strlen(text));
}

/* The message is measured, so that a long path never pushes the reason out of it. */
_Noreturn void eo_fail_with(Eo *eo, int error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t length = eo_message_vprint(NULL, 0, format, arguments);
  va_end(arguments);
  uint8_t *text = NULL;
  EoValue message = eo_bytes_reserve(eo, length + 2, &text);
  va_start(arguments, format);
  eo_message_vprint((char *)text, length + 1, format, arguments);
  va_end(arguments);
  text[length] = ':';
  text[length + 1] = ' ';
  message = eo_bytes_append(eo, message, eo_span(eo, eo_error_text(eo, error)));
  eo_raise(eo, eo_as_string(eo, message));
}
