/* A string under construction. `Text text = {.arena = arena}` is empty. */
#ifndef EOC_SUPPORT_TEXT_H
#define EOC_SUPPORT_TEXT_H

#include <stdarg.h>

#include "support/arena.h"

typedef struct Text {
  Arena *arena;
  char *data;
  size_t length, capacity;
} Text;

void text_append(Text *text, const void *data, size_t length);
void text_add(Text *text, const char *string);
void text_printf(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vprintf(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* What has been written so far, terminated by NUL. */
char *text_string(Text *text);

#endif
