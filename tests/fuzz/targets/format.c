/* The atoms that write and read text by a format. The input's first line is the format. Each other
 * line is an argument to write, and all of them together are the text to read. Its size
 * chooses whether reading searches the text. */
#include "eo/atoms/format.h"

#undef NDEBUG
#include <assert.h>
#include <string.h>

#include "actors/actors.h"
#include "data/characters.h"
#include "eo/atoms/printf.h"
#include "eo/atoms/typed.h"
#include "eo/atoms/words.h"
#include "fuzz.h"

enum { HEAP_LIMIT = 1 << 20 };

typedef struct Input {
  EoSpan format, text;
  bool searches;
} Input;

static EoSpan take_line(EoSpan *text) {
  const uint8_t *end = text->size ? memchr(text->data, '\n', text->size) : NULL;
  EoSpan line = {text->data, end ? (size_t)(end - text->data) : text->size};
  size_t taken = line.size + (end != NULL);
  *text = (EoSpan){text->data + taken, text->size - taken};
  return line;
}

static void assert_text(Eo *eo, EoValue value) {
  EoSpan text = eo_span(eo, value);
  assert(eo_utf8_measure(text).size == text.size);
}

static void write_lines(Eo *eo, void *context) {
  const Input *input = context;
  EoValue arguments = EO_VALUE(&eo_empty_tuple);
  for (EoSpan rest = input->text; rest.size;) {
    EoSpan line = take_line(&rest);
    arguments = eo_tuple_append(eo, arguments, eo_data_read(eo, line.data, line.size));
  }
  assert_text(eo, eo_printf(eo, input->format, arguments));
}

static void read_fields(Eo *eo, void *context) {
  const Input *input = context;
  EoValue fields = eo_scanf(eo, input->format, input->text, input->searches);
  assert(eo_length(fields) <= input->format.size / 2);
  for (size_t i = 0; i < eo_length(fields); i++)
    if (!eo_is_number(eo_elements(fields)[i])) assert_text(eo, eo_elements(fields)[i]);
}

static void read_number(Eo *eo, void *context) {
  const Input *input = context;
  double whole = eo_scan_number(eo, input->text, false);
  double first = eo_scan_number(eo, input->text, true);
  assert(__builtin_isnan(whole) || whole == first);
}

/* Stands for the formation of ints, and for any other that a message names. */
static const EoForm *datum_form(void) {
  static EoAttribute mark = {.name = "data…", .slot = -1};
  static const EoAttribute *table[2];
  static const EoForm form = {
      .layout = {EO_KIND_COPY, 0, 1}, .voids = 1, .mask = 1, .table = table, .name = "datum"};
  mark.key = eo_key(mark.name);
  table[mark.key & form.mask] = &mark;
  return &form;
}

static EoValue zero_of(Eo *eo) {
  return eo_new(eo, datum_form(), EO_PACKAGE, &eo_nowhere, 0, NULL);
}

/* The first byte of a line chooses the type of the rest. */
static EoValue typed_datum(Eo *eo, EoSpan line) {
  if (!line.size) return EO_VALUE(&eo_empty_tuple);
  EoSpan rest = {line.data + 1, line.size - 1};
  switch (*line.data) {
  case 'i': return eo_int_new(eo, zero_of(eo), eo_integer_from_bytes(eo, rest));
  case 'f': return eo_box(eo_text_as_float(eo, rest));
  case 's': return eo_string_copy(eo, rest.data, rest.size);
  case 'b': return eo_boolean(rest.size);
  default: return eo_data_read(eo, line.data, line.size);
  }
}

static void write_typed(Eo *eo, void *context) {
  const Input *input = context;
  EoValue arguments = EO_VALUE(&eo_empty_tuple);
  for (EoSpan rest = input->text; rest.size;)
    arguments = eo_tuple_append(eo, arguments, typed_datum(eo, take_line(&rest)));
  assert_text(eo, eo_sprintf_typed(eo, input->format, arguments));
}

static void read_words(Eo *eo, void *context) {
  const Input *input = context;
  EoValue fields = eo_sscanf_words(eo, input->format, input->text, zero_of(eo));
  assert(eo_length(fields) <= input->format.size / 2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const EoForm *form = datum_form();
  const EoRoles roles = {0, form, form, form, form, {form, form}, NULL, NULL};
  static void (*const atoms[])(Eo *, void *) = {write_lines, read_fields, read_number, write_typed,
                                                read_words};
  Input input = {.text = {data, size}, .searches = size % 2 == 0};
  input.format = take_line(&input.text);
  Eo *eo = eo_instance_open(&roles);
  eo_heap(eo)->limit = HEAP_LIMIT;
  eo_use_stack(eo, __builtin_frame_address(0), 0);
  for (size_t i = 0; i < sizeof atoms / sizeof *atoms; i++)
    if (eo_protect(eo, atoms[i], &input) == EO_OUTCOME_RAISED)
      assert_text(eo, eo_instance(eo)->failure.payload);
  eo_instance_close(eo);
  return 0;
}
