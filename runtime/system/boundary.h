/* Where EO's values meet the C library's: its arguments on the way in, its errors on the way out.
 */
#ifndef EO_SYSTEM_BOUNDARY_H
#define EO_SYSTEM_BOUNDARY_H

#include "eo/data.h"

/* A terminated copy in the collected heap. Fails, naming `what` it is, if the text holds a NUL. */
char *eo_c_string(Eo *eo, EoSpan text, const char *what);

/* A number of bytes, without its fraction. Fails if it is negative or not a number. */
size_t eo_c_size(Eo *eo, double size);

/* The string that describes an errno value. */
EoValue eo_error_text(Eo *eo, int error);

/* Fails with the message, a colon, and the description of an errno value. */
_Noreturn void eo_fail_with(Eo *eo, int error, const char *format, ...) EO_COLD
    __attribute__((format(printf, 3, 4)));

#endif
