#include "eo/atoms/lines.h"

#include <string.h>

#include "actors/actors.h"
#include "eo/atoms/console.h"
#include "eo/atoms/streams.h"

enum { PIECE_SIZE = 1 << 14 };

/* Enough for a map in an object in an object. A list that grows is not walked again at each line.
 */
enum { SETTLED_DEPTH = 3 };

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

/* Folding. A result that is left lazy holds the one before it, and so all of them. */

static bool is_filled(EoValue copy, size_t slot) {
  return !eo_has_kind(eo_object(copy)->slots[slot], EO_KIND_SITE);
}

static bool has_result(Eo *eo, EoValue value) {
  if (!eo_has_kind(value, EO_KIND_COPY) || eo_is_bottom(eo, value)) return false;
  const EoForm *form = eo_form_of(eo, value);
  return form->decoratee || form->layout.traits & EO_ATOM;
}

static EoValue result_of(Eo *eo, EoValue call) {
  const EoForm *form = eo_form_of(eo, call);
  return form->layout.traits & EO_ATOM ? eo_run(eo, call)
                                       : eo_attribute(eo, call, form->decoratee, &eo_nowhere);
}

/* Whether it has got arguments and has nothing but its result to offer, like `a.plus b`. */
static bool is_call(Eo *eo, EoValue value) {
  if (!has_result(eo, value)) return false;
  const EoForm *form = eo_form_of(eo, value);
  if (form->voids && !is_filled(value, 0)) return false;
  for (size_t i = form->voids; i < form->count && !(form->layout.traits & EO_ATOM); i++)
    if (form->attributes + i != form->decoratee && !strstr(form->attributes[i].name, "🌵"))
      return false;
  return true;
}

/* The object with no calls left in front of it, nor in its voids to this depth. */
static EoValue settled(Eo *eo, EoValue value, int depth) {
  for (; is_call(eo, value); eo_poll(eo)) value = result_of(eo, value);
  if (!depth || !eo_has_kind(value, EO_KIND_COPY) || eo_is_bottom(eo, value)) return value;
  for (size_t slot = 0; slot < eo_form_of(eo, value)->voids; slot++)
    if (is_filled(value, slot))
      eo_store(eo, value, slot, settled(eo, eo_slot(eo, value, slot, &eo_nowhere), depth - 1));
  return value;
}

EoValue eo_lines_fold(Eo *eo, double handle, EoValue start, EoValue func) {
  Reader reader = reader_of(eo, handle);
  EoValue arguments[] = {start, 0};
  while ((arguments[1] = next_line(eo, &reader))) {
    EoValue step = eo_apply(eo, func, &eo_nowhere, 2, arguments, NULL);
    arguments[0] = settled(eo, has_result(eo, step) ? result_of(eo, step) : step, SETTLED_DEPTH);
  }
  return eo_tuple_new(eo, 1, arguments);
}
