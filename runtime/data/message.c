#undef _GNU_SOURCE /* it would swap strerror_r for another function of that name */
#include "data/message.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>

/* Returns the thread's own locale, or 0 if that has to stay. */
static locale_t enter_c_locale(void) {
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  return plain ? uselocale(plain) : plain;
}

static void leave_c_locale(locale_t own) {
  if (own) freelocale(uselocale(own));
}

size_t eo_message_vprint(char *text, size_t room, const char *format, va_list arguments) {
  locale_t own = enter_c_locale();
  int length = vsnprintf(text, room, format, arguments);
  leave_c_locale(own);
  return (size_t)length;
}

size_t eo_message_print(char *text, size_t room, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t length = eo_message_vprint(text, room, format, arguments);
  va_end(arguments);
  return length;
}

void eo_message_of_error(char *text, size_t room, int error) {
  locale_t own = enter_c_locale();
  if (strerror_r(error, text, room) != 0) snprintf(text, room, "Unknown error %d", error);
  leave_c_locale(own);
}
