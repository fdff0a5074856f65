/* Source files and places in them. */
#ifndef EOC_SOURCE_SOURCE_H
#define EOC_SOURCE_SOURCE_H

#include "support/arena.h"

/* A file as the compiler sees it: UTF-8 with LF line ends, terminated by NUL. */
typedef struct Source {
  const char *path; /* as shown to the user */
  const char *text; /* NULL where only the path is known */
  size_t length;
} Source;

/* Lines and columns count from 1, columns in characters. Line 0 means the file as a whole. */
typedef struct Position {
  const Source *source;
  int line, column;
} Position;

/* By file, line and column. */
int position_compare(Position a, Position b);

/* The position of a byte of the text. It takes time in proportion to the offset. */
Position source_position(const Source *source, size_t offset);

/* The offset of a position that has a line, or the length of the text if it lies past the end. */
size_t source_offset(Position position);

/* Positions for a reader that goes through the text in order: it counts on from the last offset. */
typedef struct SourceCursor {
  size_t offset;
  Position position;
} SourceCursor;

static inline SourceCursor source_start(const Source *source) {
  return (SourceCursor){0, {source, 1, 1}};
}

Position source_advance(SourceCursor *cursor, size_t offset);

#endif
