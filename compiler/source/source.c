#include "source/source.h"

#include "source/utf8.h"

Position source_position(const Source *source, size_t offset) {
  Position position = {source, 1, 1};
  for (size_t i = 0; i < offset; i++) {
    if (source->text[i] == '\n') {
      position.line++;
      position.column = 1;
    } else if (!utf8_is_continuation(source->text[i])) {
      position.column++;
    }
  }
  return position;
}
