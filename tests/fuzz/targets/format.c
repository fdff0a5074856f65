/* The atoms that write and read text by a format. The input's first line is the format. Each other
 * line is an argument to write, and all of them together are the text to read. Its size
 * chooses between the atoms of two editions. */
#include "eo/atoms/format.h"

#undef NDEBUG
#include <assert.h>
#include <string.h>

#include "data/characters.h"
#include "fuzz.h"
#include "instance/instance.h"

enum { HEAP_LIMIT = 1 << 20 };

typedef struct Input {
  EoSpan format, text;
  EoValue (*write)(Eo *eo, EoSpan format, EoValue tuple);
  EoValue (*read)(Eo *eo, EoSpan format, EoSpan text);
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
  assert_text(eo, input->write(eo, input->format, arguments));
}

static void read_fields(Eo *eo, void *context) {
  const Input *input = context;
  EoValue fields = input->read(eo, input->format, input->text);
  assert(eo_length(fields) <= input->format.size / 2);
  for (size_t i = 0; i < eo_length(fields); i++)
    if (!eo_is_number(eo_elements(fields)[i])) assert_text(eo, eo_elements(fields)[i]);
}

static void read_number(Eo *eo, void *context) {
  const Input *input = context;
  assert(!__builtin_isnan(eo_scan_number(eo, input->text)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const EoRoles roles;
  static void (*const atoms[])(Eo *, void *) = {write_lines, read_fields, read_number};
  Input input = {.text = {data, size},
                 .write = size % 2 ? eo_printf : eo_sprintf,
                 .read = size % 2 ? eo_scanf : eo_sscanf};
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
