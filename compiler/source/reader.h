/* Files as people save them, to the one form that the compiler sees.
 *
 * UTF-16 is converted, a byte-order mark is dropped, CRLF and CR become LF, and a `#!` line on
 * top is emptied, so that the lines after it keep their numbers. */
#ifndef EOC_SOURCE_READER_H
#define EOC_SOURCE_READER_H

#include <stdbool.h>

#include "source/diagnostics.h"
#include "support/text.h"

enum { SOURCE_LIMIT_MB = 64 };

/* Both return NULL after reporting an error. The source lives in the arena of the diagnostics,
 * which refer to it. */
const Source *source_read(const char *path, Diagnostics *diagnostics);
const Source *source_decode(const char *path, const char *bytes, size_t size,
                            Diagnostics *diagnostics);

/* The bytes of a file, not yet decoded. Returns false after reporting an error. */
bool source_read_bytes(const char *path, Text *bytes, Diagnostics *diagnostics);

/* The way back: a text as the file `saved` would hold it, with the encoding, the byte-order mark,
 * the first line end and the `#!` line of that file. */
Text source_encode_like(const Text *saved, const char *text, Arena *arena);

/* A text that is read in the place of a file, such as an editor's buffer. The file need not exist.
 */
typedef struct Draft {
  const char *path, *text;
  size_t length;
  const struct Draft *next;
} Draft;

/* From now on source_read prefers these drafts, the first of them most. Returns those that it
 * preferred until now. A process has one view of the disk, so the list is the module's own. */
const Draft *source_use_drafts(const Draft *first);

#endif
