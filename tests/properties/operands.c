#include "operands.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

#define PICK(chance, array) ((array)[below(chance, sizeof(array) / sizeof *(array))])

/* None is between a thousand and 2^31, where a count would take time and still fit in memory. */
static const double NUMBERS[] = {0,          0,
                                 0.5,        1,
                                 1,          1.5,
                                 2,          3,
                                 7,          8,
                                 9,          63,
                                 64,         65,
                                 255,        256,
                                 0.1,        2.675,
                                 0.9995,     0x1p31,
                                 0x1p31 - 1, 0x1p32,
                                 0x1p52,     0x1p52 - 0.5,
                                 0x1p53,     0x1p53 - 1,
                                 0x1p63,     0x1p64,
                                 1e22,       0x1p63 - 1024,
                                 1e300,      DBL_MAX,
                                 DBL_MIN,    DBL_TRUE_MIN,
                                 INFINITY,   NAN};

/* NaNs that a careless box would turn into pointers, among others. */
static const uint64_t PAYLOADS[] = {0x7FF0000000000001, 0x7FF8000000000001, 0x7FFFFFFFFFFFFFFF,
                                    0x7FFE000000000000, 0x7FFE7F0000001000, 0x7FFDFFFFFFFFFFFF};

static const char *const PIECES[] = {"a",
                                     "a",
                                     "b",
                                     "ab",
                                     "Z",
                                     " ",
                                     "\t",
                                     "\n",
                                     "0",
                                     "7",
                                     "-",
                                     "+",
                                     ".",
                                     "..",
                                     "/",
                                     "/",
                                     "\\",
                                     ":",
                                     "C:",
                                     "://",
                                     "?",
                                     "#",
                                     "@",
                                     "[",
                                     "]",
                                     "(",
                                     ")",
                                     "*",
                                     "%",
                                     "%d",
                                     "%s",
                                     "%f",
                                     "%x",
                                     "%b",
                                     "%5s",
                                     "%.2f",
                                     "%1$",
                                     "e9",
                                     "E-400",
                                     "é",
                                     "ß",
                                     "İ",
                                     "€",
                                     "𝄞",
                                     "true",
                                     "/a*/",
                                     "/(a)|b/i",
                                     "9223372036854775808",
                                     "the same forty-nine bytes are shared and not copied"};

static const char *const INVALID[] = {
    "\x80",         "\xC3",         "\xC0\x80",         "\xE2\x82",
    "\xED\xA0\x80", "\xF0\x9D\x84", "\xF4\x90\x80\x80", "\xFF"};

/* SplitMix64. */
static uint64_t next(Chance *chance) {
  uint64_t bits = chance->state += 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}

static size_t below(Chance *chance, size_t bound) { return next(chance) % bound; }

void bytes_add(Bytes *bytes, const void *data, size_t size) {
  assert(size <= LONGEST_BYTES - bytes->size);
  memcpy(bytes->data + bytes->size, data, size);
  bytes->size += size;
}

void bytes_add_word(Bytes *bytes, uint64_t word, size_t size) {
  while (size--) bytes_add(bytes, &(uint8_t){(uint8_t)(word >> 8 * size)}, 1);
}

static uint64_t bits_of(double number) { return (EoDouble){.number = number}.bits; }

static void add_count(Chance *chance, Bytes *bytes) {
  bytes_add_word(bytes, bits_of((double)below(chance, 8) - 1), sizeof(double));
}

static void add_number(Chance *chance, Bytes *bytes) {
  uint64_t sign = below(chance, 3) ? 0 : UINT64_C(1) << 63;
  uint64_t bits = bits_of(PICK(chance, NUMBERS));
  switch (below(chance, 8)) {
  case 0: bits = PICK(chance, PAYLOADS); break;
  case 1: bits = next(chance) | UINT64_C(0x4200) << 48; break;
  case 2: bits = bits_of(ldexp((double)(next(chance) >> 11), -44 - (int)below(chance, 16))); break;
  case 3: bits = bits_of((double)(next(chance) >> below(chance, 28) | UINT64_C(1) << 32)); break;
  default: break;
  }
  if (!below(chance, 3)) bits = bits_of((double)below(chance, 4));
  bytes_add_word(bytes, bits ^ sign, sizeof(double));
}

/* Mostly near a power of two, on either side of zero. */
static void add_integer(Chance *chance, Bytes *bytes, size_t size) {
  size_t shift = below(chance, 2) ? 8 * (1 + below(chance, size)) - 1 : below(chance, 8 * size);
  uint64_t word = (below(chance, 4) ? UINT64_C(1) << shift : 0) + below(chance, 3) - 1;
  if (!below(chance, 4)) word = next(chance);
  bytes_add_word(bytes, below(chance, 3) ? word : -word, size);
}

static void add_text(Chance *chance, Bytes *bytes) {
  for (size_t count = below(chance, below(chance, 2) ? 3 : 8); count--;) {
    const char *piece = below(chance, 24) ? PICK(chance, PIECES) : PICK(chance, INVALID);
    if (!below(chance, 3)) piece = PIECES[below(chance, 4)];
    bytes_add(bytes, piece, below(chance, 60) ? strlen(piece) : strlen(piece) + 1);
  }
}

static void add_numeral(Chance *chance, Bytes *bytes) {
  static const char *const parts[][6] = {
      {"", "", "", "-", "+", "-."},
      {"", "0", "7", "120", "9007199254740993", "0000000000000001"},
      {"", "", ".", ".5", ".000123", ".12345678901234567890"},
      {"", "", "e", "E-", "e+", "e-"},
      {"", "0", "3", "22", "310", "99999999999999999999"}};
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
    const char *part = PICK(chance, parts[i]);
    bytes_add(bytes, part, strlen(part));
  }
}

/* Eight bytes may be read as a count, so they are always one of the numbers. */
static void add_any(Chance *chance, Bytes *bytes) {
  bool is_alike = chance->latest.size < 10 && !below(chance, 3);
  size_t size = is_alike ? chance->latest.size : below(chance, 10);
  if (!is_alike && below(chance, 3)) {
    (below(chance, 8) ? add_text : add_numeral)(chance, bytes);
  } else if (size == sizeof(double) || !below(chance, 5)) {
    add_number(chance, bytes);
  } else {
    while (size--) add_integer(chance, bytes, 1);
  }
}

static EoValue data_of(Eo *eo, Chance *chance, const Bytes *bytes, bool is_text) {
  bool is_plain = below(chance, 4);
  if (is_text || !below(chance, 8)) return eo_string_copy(eo, bytes->data, bytes->size);
  if (is_plain && bytes->size == 1 && bytes->data[0] <= 1) return eo_boolean(bytes->data[0]);
  return (is_plain ? eo_data_read(eo, bytes->data, bytes->size)
                   : eo_bytes_copy(eo, bytes->data, bytes->size));
}

/* Its elements go to `bytes` as far as they fit, only to be shown. */
static EoValue tuple_new(Eo *eo, Chance *chance, Bytes *bytes, const char *letters) {
  EoValue tuple = EO_VALUE(&eo_empty_tuple);
  char letter = letters[below(chance, strlen(letters))];
  for (size_t count = below(chance, 5); count--;) {
    Bytes element = {.size = 0};
    EoValue value = letter == 'T' ? tuple_new(eo, chance, &element, "fb")
                                  : operand_new(eo, chance, letter, &element, &(bool){true});
    tuple = eo_tuple_append(eo, tuple, value);
    if (element.size <= LONGEST_BYTES - bytes->size) bytes_add(bytes, element.data, element.size);
  }
  return tuple;
}

EoValue operand_new(Eo *eo, Chance *chance, char letter, Bytes *bytes, bool *fits) {
  if (letter == 'o') letter = below(chance, 4) ? 'b' : 'T';
  if (letter != 'b' && letter != 't' && !below(chance, 24)) {
    letter = 'b';
    *fits = false;
  }
  if ((letter == 'b' || letter == chance->latest_letter) && !below(chance, 6)) {
    *bytes = chance->latest;
    return data_of(eo, chance, bytes, letter == 't' || letter == 'd');
  }
  switch (letter) {
  case 'T': return tuple_new(eo, chance, bytes, "nntbbT");
  case 'n': add_number(chance, bytes); break;
  case 'k': add_count(chance, bytes); break;
  case 'f': bytes_add_word(bytes, below(chance, 2), 1); break;
  case 't': add_text(chance, bytes); break;
  case 'd': add_numeral(chance, bytes); break;
  case 'b': add_any(chance, bytes); break;
  default:
    assert(letter >= '1' && letter <= '8');
    add_integer(chance, bytes, (size_t)(letter - '0'));
  }
  chance->latest = *bytes;
  chance->latest_letter = letter;
  return data_of(eo, chance, bytes, letter == 't' || letter == 'd');
}
