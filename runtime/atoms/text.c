/* Text operations. All work on bytes, which is right for UTF-8 since no character occurs inside
 * another, and all take linear time. */
#define _GNU_SOURCE /* memmem */
#include "eo/atoms/text.h"

#include "data/characters.h"
#include "data/decimal.h"
#include "instance/instance.h"

enum {
  CASE_BIT = 'a' - 'A',
  SHORT = 32, /* a plain loop beats a call or a setup on this many bytes */
  FEW_PIECES = 16,
};

#define NOT_FOUND SIZE_MAX

static bool is_letter(uint8_t byte) { return (byte | CASE_BIT) >= 'a' && (byte | CASE_BIT) <= 'z'; }
static bool is_letter_or_digit(uint8_t byte) { return is_letter(byte) || eo_is_digit(byte); }
static bool is_ascii(uint8_t byte) { return byte < 0x80; }

static bool all(EoSpan text, bool (*holds)(uint8_t)) {
  for (size_t i = 0; i < text.size; i++)
    if (!holds(text.data[i])) return false;
  return true;
}

bool eo_text_is_ascii(EoSpan text) { return text.size && all(text, is_ascii); }
bool eo_text_is_alpha(EoSpan text) { return text.size && all(text, is_letter); }
bool eo_text_is_alphanumeric(EoSpan text) { return text.size && all(text, is_letter_or_digit); }
bool eo_text_is_digits(EoSpan text) { return text.size && all(text, eo_is_digit); }

/* The offset of the first occurrence at or after `from`. */
static inline size_t find(EoSpan text, size_t from, EoSpan part) {
  if (part.size && text.size - from <= SHORT) {
    for (; from + part.size <= text.size; from++)
      if (text.data[from] == *part.data &&
          (part.size == 1 || memcmp(text.data + from, part.data, part.size) == 0))
        return from;
    return NOT_FOUND;
  }
  const uint8_t *found = part.size == 1
                             ? memchr(text.data + from, *part.data, text.size - from)
                             : memmem(text.data + from, text.size - from, part.data, part.size);
  return found ? (size_t)(found - text.data) : NOT_FOUND;
}

static EoSpan reversed(Eo *eo, EoSpan text) {
  uint8_t *data = NULL;
  eo_bytes_reserve(eo, text.size, &data);
  for (size_t i = 0; i < text.size; i++) data[i] = text.data[text.size - 1 - i];
  return (EoSpan){data, text.size};
}

/* Trying each offset would be quadratic for a long part, and memmem only goes forward. */
static size_t find_last(Eo *eo, EoSpan text, EoSpan part) {
  if (part.size > text.size) return NOT_FOUND;
  size_t last = text.size - part.size;
  if (part.size > SHORT) {
    size_t found = find(reversed(eo, text), 0, reversed(eo, part));
    return found == NOT_FOUND ? found : last - found;
  }
  if (!part.size) return last;
  for (size_t offset = last + 1; offset-- > 0;)
    if (text.data[offset] == *part.data && memcmp(text.data + offset, part.data, part.size) == 0)
      return offset;
  return NOT_FOUND;
}

static double position_of(Eo *eo, EoSpan text, size_t offset) {
  return offset == NOT_FOUND ? -1 : (double)eo_utf8_length(eo, (EoSpan){text.data, offset});
}

bool eo_text_contains(EoSpan text, EoSpan part) { return find(text, 0, part) != NOT_FOUND; }

bool eo_text_starts_with(EoSpan part, EoSpan text) {
  return part.size <= text.size && memcmp(text.data, part.data, part.size) == 0;
}

bool eo_text_ends_with(EoSpan part, EoSpan text) {
  return part.size <= text.size &&
         memcmp(text.data + text.size - part.size, part.data, part.size) == 0;
}

double eo_text_index_of(Eo *eo, EoSpan part, EoSpan text) {
  return position_of(eo, text, find(text, 0, part));
}

double eo_text_last_index_of(Eo *eo, EoSpan part, EoSpan text) {
  return position_of(eo, text, find_last(eo, text, part));
}

EoValue eo_text_strip(Eo *eo, EoValue text, bool at_start, bool at_end) {
  EoSpan bytes = eo_span(eo, text);
  size_t start = 0;
  while (at_end && bytes.size && eo_is_space(bytes.data[bytes.size - 1])) bytes.size--;
  while (at_start && start < bytes.size && eo_is_space(bytes.data[start])) start++;
  return eo_string_part(eo, text, start, bytes.size - start);
}

/* Changes the letters of eight bytes. Each sum sets the top bit of the bytes past its bound. */
static uint64_t word_with_case(uint64_t word, uint8_t case_bit) {
  const uint64_t each = UINT64_C(0x0101010101010101);
  uint64_t small = (word | CASE_BIT * each) & 0x7F * each;
  uint64_t letters = (small + (0x80 - 'a') * each) & ~(small + (0x7F - 'z') * each) & ~word;
  uint64_t case_bits = (letters & 0x80 * each) >> 2;
  return case_bit ? word | case_bits : word & ~case_bits;
}

static EoValue with_case(Eo *eo, EoSpan text, uint8_t case_bit) {
  uint8_t *data = NULL;
  EoValue result = eo_string_reserve(eo, text.size, &data);
  size_t i = 0;
  for (; i + sizeof(uint64_t) <= text.size; i += sizeof(uint64_t))
    eo_store_big_endian(data + i, word_with_case(eo_load_big_endian(text.data + i), case_bit));
  for (; i < text.size; i++) data[i] = (uint8_t)word_with_case(text.data[i], case_bit);
  return result;
}

EoValue eo_text_upper(Eo *eo, EoSpan text) { return with_case(eo, text, 0); }
EoValue eo_text_lower(Eo *eo, EoSpan text) { return with_case(eo, text, CASE_BIT); }

EoValue eo_text_repeat(Eo *eo, double times, EoSpan text) {
  if (times < 0 || !__builtin_isfinite(times) || __builtin_trunc(times) != times)
    eo_fail(eo, "cannot repeat a text %.15g times", times);
  double total = times * (double)text.size;
  if (total > 0x1p53) eo_fail_for_memory(eo);
  uint8_t *data = NULL;
  size_t size = (size_t)total;
  EoValue result = eo_string_reserve(eo, size, &data);
  if (size) memcpy(data, text.data, text.size);
  for (size_t done = text.size; done < size; done *= 2)
    memcpy(data + done, data, done < size - done ? done : size - done);
  return result;
}

EoValue eo_text_chain(Eo *eo, EoValue tuple, EoValue text) {
  for (size_t i = 0; i < eo_length(tuple); i++, eo_poll(eo))
    text = eo_bytes_append(eo, text, eo_span_of(eo, eo_element(eo, tuple, i)));
  return text;
}

/* What the items after the first will add to a joined text, as far as that is known already. */
static size_t known_size(EoValue tuple, size_t delimiter_size) {
  size_t size = 0;
  for (size_t i = 1; i < eo_length(tuple) && size < SIZE_MAX / 4; i++) {
    EoValue item = eo_peek(eo_elements(tuple)[i]);
    size += delimiter_size + (eo_is_data(item) ? eo_data_size(item) : 0);
  }
  return size;
}

EoValue eo_text_join(Eo *eo, EoValue tuple, EoValue delimiter) {
  EoBuilder joined;
  eo_builder_open(&joined, eo);
  EoSpan between = {0};
  for (size_t i = 0; i < eo_length(tuple); i++, eo_poll(eo)) {
    if (i == 1) {
      between = eo_span_of(eo, delimiter);
      eo_builder_make_room(&joined, known_size(tuple, between.size));
    }
    if (i) eo_builder_add(&joined, between.data, between.size);
    EoSpan item = eo_span_of(eo, eo_element(eo, tuple, i));
    eo_builder_add(&joined, item.data, item.size);
  }
  return eo_builder_string(&joined);
}

/* The piece that starts at `*from`, which moves to the next one, or to NOT_FOUND after the last.
 * Delimiters count only in `searched`, the start of the text. */
static inline EoValue next_piece(Eo *eo, EoValue text, EoSpan searched, EoSpan delimiter,
                                 size_t *from) {
  size_t start = *from;
  size_t end = delimiter.size ? find(searched, start, delimiter) : NOT_FOUND;
  *from = end == NOT_FOUND ? end : end + delimiter.size;
  return eo_string_part(eo, text, start, (end == NOT_FOUND ? eo_data_size(text) : end) - start);
}

static size_t count_pieces(EoSpan text, size_t from, EoSpan delimiter) {
  size_t count = 1;
  for (; (from = find(text, from, delimiter)) != NOT_FOUND; from += delimiter.size) count++;
  return count;
}

/* Where piece number `limit` starts, or the end of a text that has fewer. */
static size_t start_of_piece(EoSpan text, EoSpan delimiter, double limit) {
  size_t from = 0;
  for (size_t piece = 1; (double)piece < limit; piece++, from += delimiter.size)
    if ((from = find(text, from, delimiter)) == NOT_FOUND) return text.size;
  return from;
}

EoValue eo_text_split(Eo *eo, EoValue text, EoSpan delimiter, double limit) {
  EoSpan searched = eo_span(eo, text);
  if (limit <= (double)(int64_t)searched.size)
    searched.size = start_of_piece(searched, delimiter, limit);
  EoValue first[FEW_PIECES];
  size_t count = 0, from = 0;
  while (from != NOT_FOUND && count < FEW_PIECES)
    first[count++] = next_piece(eo, text, searched, delimiter, &from);
  EoValue pieces = eo_tuple_new(eo, count, first);
  if (from == NOT_FOUND) return pieces;
  EoItems *items = eo_items_with_room(eo, ((const EoTuple *)eo_pointer(pieces))->items, count,
                                      count + count_pieces(searched, from, delimiter));
  while (from != NOT_FOUND)
    items = eo_items_append(eo, items, count++, next_piece(eo, text, searched, delimiter, &from));
  return eo_tuple_view(eo, items, count);
}
