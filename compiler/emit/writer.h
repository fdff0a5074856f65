/* The one place that knows how C is spelled: indentation, literals, comments and `#line`. */
#ifndef EOC_EMIT_WRITER_H
#define EOC_EMIT_WRITER_H

#include <stdbool.h>
#include <stdint.h>

#include "source/source.h"
#include "support/text.h"

/* `Writer writer = {.text = {.arena = arena}}` is empty. */
typedef struct Writer {
  Text text;
  int depth;
  Position origin;   /* the EO line that what follows comes from, if it has a source */
  Position presumed; /* the line that the C compiler takes the next one to be */
  bool is_exact;     /* no line is left to pass for the EO line after the last one named */
  bool is_unplaced;  /* for now, what is written belongs to no EO line, whatever its origin */
} Writer;

#define WRITES __attribute__((format(printf, 2, 3)))

void write_line(Writer *writer, const char *format, ...) WRITES;
void write_blank(Writer *writer);

/* A line that ends in `{`, and the `}` with `after` behind it. */
void write_open(Writer *writer, const char *format, ...) WRITES;
void write_close(Writer *writer, const char *after);
void write_else(Writer *writer, const char *condition);

/* Attributes the lines that follow to a place in the EO source. */
void write_from(Writer *writer, Position position);

/* Any text, as a comment on one line. */
void write_comment(Writer *writer, const char *text);

const char *c_bytes(Arena *arena, const uint8_t *bytes, size_t size);
const char *c_string(Arena *arena, const char *text);
const char *c_double(Arena *arena, double number);

/* The letters and digits of any text, for the readable part of a local name. */
const char *c_word(Arena *arena, const char *text);

#endif
