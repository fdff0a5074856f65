#include "source/source.h"

#include "source/utf8.h"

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
