/* Files as people save them, to the one form that the compiler sees.
 *
 * UTF-16 is converted, a byte-order mark is dropped, CRLF and CR become LF, and a `#!` line on
 * top is emptied, so that the lines after it keep their numbers. */
#ifndef EOC_SOURCE_READER_H
#define EOC_SOURCE_READER_H

#include "source/diagnostics.h"

enum { SOURCE_LIMIT_MB = 64 };

/* Both return NULL after reporting an error. The source lives in the arena of the diagnostics,
 * which refer to it. */
const Source *source_read(const char *path, Diagnostics *diagnostics);
const Source *source_decode(const char *path, const char *bytes, size_t size,
                            Diagnostics *diagnostics);

#endif
