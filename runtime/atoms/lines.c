#include "eo/atoms/lines.h"

#include <string.h>

#include "actors/actors.h"
#include "actors/settling.h"
#include "eo/atoms/console.h"
#include "eo/atoms/streams.h"

enum { PIECE_SIZE = 1 << 14 };

typedef struct Reader {
  double handle;
  EoValue text;          /* what has been read, from the start of some line */
  size_t next, searched; /* offsets in it: of the next line, and of what may hold its end */
  bool is_over, has_begun;
} Reader;

static Reader reader_of(Eo *eo, double handle) {
  return (Reader){.handle = handle, .text = eo_bytes_copy(eo, "", 0)};
}

static void read_more(Eo *eo, Reader *reader) {
  EoValue piece = reader->handle < 0 ? eo_console_read(eo, PIECE_SIZE)
                                     : eo_stream_read(eo, reader->handle, PIECE_SIZE);
  EoSpan text = eo_span(eo, reader->text);
  reader->searched = text.size - reader->next;
  if (reader->next) reader->text = eo_bytes_copy(eo, text.data + reader->next, reader->searched);
  reader->text = eo_bytes_append(eo, reader->text, eo_span(eo, piece));
  reader->next = 0;
  reader->is_over = !eo_data_size(piece);
}

/* The next line with its end, if it has one; so it is empty only when the input is over. */
static EoSpan whole_line(Eo *eo, Reader *reader) {
  for (;; read_more(eo, reader)) {
    eo_poll(eo);
    EoSpan text = eo_span(eo, reader->text);
    const uint8_t *feed = memchr(text.data + reader->searched, '\n', text.size - reader->searched);
    if (!feed && !reader->is_over) continue;
    size_t start = reader->next;
    reader->next = reader->searched = feed ? (size_t)(feed + 1 - text.data) : text.size;
    return (EoSpan){text.data + start, reader->next - start};
  }
}

/* 0 at the end. Each line is a copy, so one that the program keeps does not keep its neighbours. */
static EoValue next_line(Eo *eo, Reader *reader) {
  static const uint8_t mark[] = {0xEF, 0xBB, 0xBF};
  EoSpan line = whole_line(eo, reader);
  if (!reader->has_begun && line.size >= sizeof mark && memcmp(line.data, mark, sizeof mark) == 0)
    line = (EoSpan){line.data + sizeof mark, line.size - sizeof mark};
  reader->has_begun = true;
  if (!line.size) return 0;
  if (line.data[line.size - 1] == '\n')
    line.size -= line.size > 1 && line.data[line.size - 2] == '\r' ? 2 : 1;
  return eo_string_copy(eo, line.data, line.size);
}

EoValue eo_lines_all(Eo *eo, double handle) {
  Reader reader = reader_of(eo, handle);
  EoValue lines = EO_VALUE(&eo_empty_tuple);
  for (EoValue line; (line = next_line(eo, &reader));) lines = eo_tuple_append(eo, lines, line);
  return lines;
}

bool eo_lines_each(Eo *eo, double handle, EoValue func) {
  Reader reader = reader_of(eo, handle);
  for (EoValue line; (line = next_line(eo, &reader));)
    eo_dataize(eo, eo_apply(eo, func, &eo_nowhere, 1, &line, NULL));
  return true;
}

/* A state that is left lazy holds the one before it, and so all of them. */
EoValue eo_lines_fold(Eo *eo, double handle, EoValue start, EoValue func) {
  Reader reader = reader_of(eo, handle);
  EoValue arguments[] = {start, next_line(eo, &reader)};
  if (arguments[1]) arguments[0] = eo_settle_first(eo, start);
  for (; arguments[1]; arguments[1] = next_line(eo, &reader)) {
    EoValue step = eo_apply(eo, func, &eo_nowhere, 2, arguments, NULL);
    arguments[0] = eo_settle_result(eo, step, arguments[0]);
  }
  return eo_tuple_new(eo, 1, arguments);
}
