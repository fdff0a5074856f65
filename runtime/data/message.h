/* The text of messages. A program may catch and print one, so it is that of the C locale, whichever
 * a host has set. */
#ifndef EO_DATA_MESSAGE_H
#define EO_DATA_MESSAGE_H

#include <stdarg.h>
#include <stddef.h>

/* As snprintf and vsnprintf. */
size_t eo_message_print(char *text, size_t room, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
size_t eo_message_vprint(char *text, size_t room, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

/* Likewise writes the description of an errno value. */
void eo_message_of_error(char *text, size_t room, int error);

#endif
