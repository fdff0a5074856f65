#include "source/source.h"

#include <string.h>

#include "source/utf8.h"

int position_compare(Position a, Position b) {
  int order = strcmp(a.source ? a.source->path : "", b.source ? b.source->path : "");
  if (order) return order;
  return a.line != b.line ? a.line - b.line : a.column - b.column;
}

Position source_advance(SourceCursor *cursor, size_t offset) {
  Position *position = &cursor->position;
  for (; cursor->offset < offset; cursor->offset++) {
    char byte = position->source->text[cursor->offset];
    position->line += byte == '\n';
    position->column = byte == '\n' ? 1 : position->column + !utf8_is_continuation(byte);
  }
  return *position;
}

Position source_position(const Source *source, size_t offset) {
  SourceCursor cursor = source_start(source);
  return source_advance(&cursor, offset);
}

size_t source_offset(Position position) {
  const Source *source = position.source;
  SourceCursor cursor = source_start(source);
  while (cursor.offset < source->length &&
         (cursor.position.line < position.line ||
          utf8_is_continuation(source->text[cursor.offset]) ||
          (cursor.position.line == position.line && cursor.position.column < position.column)))
    source_advance(&cursor, cursor.offset + 1);
  return cursor.offset;
}
