/* The standard streams. */
#ifndef EO_ATOMS_CONSOLE_H
#define EO_ATOMS_CONSOLE_H

#include "eo/data.h"

bool eo_console_write(Eo *eo, EoSpan bytes);

/* Unbuffered, and after all that has been written to the standard output. */
bool eo_console_write_error(Eo *eo, EoSpan bytes);

/* Up to `size` bytes. It waits only for the first, and gives none at the end of the input. */
EoValue eo_console_read(Eo *eo, double size);

/* The next line without its end, which is "\n" or "\r\n". When the input is over it is empty, or
 * a failure if it `is_required`. */
EoValue eo_console_next_line(Eo *eo, bool is_required);
static inline EoValue eo_console_line(Eo *eo) { return eo_console_next_line(eo, false); }

/* All the remaining lines, with "\n" between them and, if it `ends_last`, after them. */
EoValue eo_console_lines(Eo *eo, bool ends_last);

/* Hands what has been written, here or to a file, to the system, and drops what was read ahead of
 * files. It precedes whatever could wait for, or be ordered with, the output: reading, any system
 * call that the program makes, and the end. */
void eo_console_flush(Eo *eo);

/* Hands over the standard output alone. */
void eo_console_send(Eo *eo);

/* Stand-ins for the standard streams; a NULL function leaves its stream to the process. Like
 * read(2) and write(2), each moves up to `size` bytes and returns how many, or -1 with errno set.
 * Reading none ends the input, and writing none is a failure. */
typedef struct EoStreams {
  ptrdiff_t (*read)(void *context, void *target, size_t size);
  ptrdiff_t (*write)(void *context, const void *data, size_t size);
  void *context;
} EoStreams;

/* Flushes the output, drops the input that was read ahead, and from then on uses `streams`, also
 * for `posix` calls on descriptors 0 and 1. It may fail, so it needs a protected call. */
void eo_console_redirect(Eo *eo, EoStreams streams);

/* For `posix`: reading and unbuffered writing that leave a failure in errno. They give 0, and
 * fewer than all bytes, when they fail. */
EoValue eo_console_try_read(Eo *eo, size_t size);
size_t eo_console_try_write(Eo *eo, EoSpan bytes);

/* Precedes the closing of descriptor 0. */
void eo_console_drop_input(Eo *eo);

#endif
