#include "eo/atoms/printf.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "actors/actors.h"
#include "atoms/formatter.h"
#include "data/characters.h"
#include "data/decimal.h"
#include "eo/atoms/typed.h"

enum { DEFAULT_PRECISION = 6, LONGEST_QUOTE = 40 };

static EoSpan span_of(const char *text) { return (EoSpan){(const uint8_t *)text, strlen(text)}; }
static EoSpan built(const EoBuilder *text) { return (EoSpan){text->data, text->size}; }

/* Writing */

static _Noreturn void reject(Eo *eo, const EoSpecifier *specifier, EoValue datum) {
  eo_fail(eo, "'%%%c' in the format cannot show this %s", specifier->letter,
          eo_form_of(eo, datum)->name);
}

static int64_t integer_for(Eo *eo, const EoSpecifier *specifier, EoValue argument) {
  EoValue datum = eo_datum_of(eo, argument);
  if (!eo_has_kind(datum, EO_KIND_COPY)) reject(eo, specifier, datum);
  return eo_integer_of(eo, datum);
}

static double float_for(Eo *eo, const EoSpecifier *specifier, EoValue argument) {
  EoValue datum = eo_datum_of(eo, argument);
  if (!eo_is_number(datum)) reject(eo, specifier, datum);
  return eo_unbox(datum);
}

/* The digits from `from` up to `to`, which are zeros outside those that the decimal has. */
static void write_digits(EoBuilder *out, const EoDecimal *decimal, int from, int to) {
  for (int i = from; i < to; i++)
    eo_builder_put(out, i >= 0 && i < decimal->count ? (uint8_t)decimal->digits[i] : '0');
}

/* As in 1.25e+03, with so many digits after the point. */
static void write_scientific(EoBuilder *out, double magnitude, int precision) {
  EoDecimal decimal = eo_decimal_of(magnitude);
  eo_decimal_round(&decimal, precision + 1);
  write_digits(out, &decimal, 0, 1);
  if (precision) eo_builder_put(out, '.');
  write_digits(out, &decimal, 1, precision + 1);
  char exponent[sizeof "e-2147483648"];
  (void)snprintf(exponent, sizeof exponent, "e%+03d", magnitude != 0 ? decimal.point - 1 : 0);
  eo_builder_add(out, exponent, strlen(exponent));
}

/* As in 12.5 and 1.0E10: the fewest digits, and at least one after the point. */
static void write_float(EoBuilder *out, double number) {
  if (!isfinite(number) || number == 0) {
    eo_format_fixed(out, &(EoSpecifier){.width = -1, .precision = 1}, number);
    return;
  }
  if (number < 0) eo_builder_put(out, '-');
  EoDecimal decimal = eo_decimal_of(fabs(number));
  bool is_plain = fabs(number) >= 1e-3 && fabs(number) < 1e7;
  int point = is_plain ? decimal.point : 1;
  write_digits(out, &decimal, point > 0 ? 0 : point - 1, point);
  eo_builder_put(out, '.');
  write_digits(out, &decimal, point, decimal.count > point ? decimal.count : point + 1);
  if (is_plain) return;
  eo_builder_put(out, 'E');
  eo_format_integer(out, &(EoSpecifier){.width = -1, .precision = -1}, decimal.point - 1);
}

static void write_datum(EoBuilder *out, EoValue datum) {
  static const EoSpecifier bare = {.width = -1, .precision = -1};
  Eo *eo = out->eo;
  if (eo_is_number(datum)) {
    write_float(out, eo_unbox(datum));
    return;
  }
  switch (eo_object(datum)->layout->kind) {
  case EO_KIND_BOOLEAN: eo_convert_boolean(out, &bare, datum); break;
  case EO_KIND_STRING: eo_convert_string(out, &bare, datum); break;
  case EO_KIND_BYTES: eo_convert_bytes(out, &bare, datum); break;
  case EO_KIND_COPY: eo_format_integer(out, &bare, eo_integer_of(eo, datum)); break;
  default:
    eo_builder_add(out, "array[", strlen("array["));
    eo_write_unsigned(out, eo_length(datum));
    eo_builder_put(out, ']');
  }
}

static void convert_any(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  EoBuilder text;
  eo_builder_open(&text, out->eo);
  write_datum(&text, eo_datum_of(out->eo, argument));
  eo_format_text(out, specifier, built(&text));
}

/* Whatever is not FALSE is true. */
static void convert_truth(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  eo_convert_boolean(out, specifier, eo_boolean(eo_datum_of(out->eo, argument) != EO_FALSE));
}

/* The last of some bytes, as a character of Latin-1. */
static void convert_character(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  EoValue datum = eo_datum_of(out->eo, argument);
  if (!eo_has_kind(datum, EO_KIND_BYTES) || !eo_data_size(datum)) reject(out->eo, specifier, datum);
  uint8_t code = eo_span(out->eo, datum).data[eo_data_size(datum) - 1];
  uint8_t pair[] = {(uint8_t)(0xC0 | code >> 6), (uint8_t)(0x80 | (code & 0x3F))};
  eo_format_text(out, specifier, code < 0x80 ? (EoSpan){&code, 1} : (EoSpan){pair, 2});
}

static void convert_decimal(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  eo_format_integer(out, specifier, integer_for(out->eo, specifier, argument));
}

static void convert_unsigned(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  uint64_t bits = (uint64_t)integer_for(out->eo, specifier, argument);
  bool is_octal = specifier->letter == 'o';
  char digits[sizeof "1777777777777777777777"];
  (void)snprintf(digits, sizeof digits, is_octal ? "%" PRIo64 : "%" PRIx64, bits);
  eo_format_unsigned(out, specifier, is_octal ? "0" : "0x", span_of(digits));
}

static void convert_fixed(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  eo_format_fixed(out, specifier, float_for(out->eo, specifier, argument));
}

static void format_scientific(EoBuilder *out, const EoSpecifier *specifier, double number,
                              int precision) {
  if (!isfinite(number)) {
    eo_format_fixed(out, specifier, number);
    return;
  }
  EoBuilder text;
  eo_builder_open(&text, out->eo);
  write_scientific(&text, fabs(number), precision);
  eo_format_signed(out, specifier, signbit(number), built(&text));
}

static int precision_of(const EoSpecifier *specifier) {
  return specifier->precision < 0 ? DEFAULT_PRECISION : specifier->precision;
}

static void convert_scientific(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  format_scientific(out, specifier, float_for(out->eo, specifier, argument),
                    precision_of(specifier));
}

/* The precision counts all digits, and the size of the rounded number chooses the notation. */
static void convert_general(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  double number = float_for(out->eo, specifier, argument);
  int digits = precision_of(specifier) ? precision_of(specifier) : 1;
  EoDecimal decimal = eo_decimal_of(isfinite(number) && number != 0 ? fabs(number) : 1);
  eo_decimal_round(&decimal, digits);
  EoSpecifier fixed = *specifier;
  fixed.precision = digits - decimal.point;
  if (decimal.point > -4 && decimal.point <= digits)
    eo_format_fixed(out, &fixed, number);
  else
    format_scientific(out, specifier, number, digits - 1);
}

static const EoConversions conversions;

static void convert_upper(EoBuilder *out, const EoSpecifier *specifier, EoValue argument) {
  size_t start = out->size;
  conversions.of[specifier->letter - 'A' + 'a'](out, specifier, argument);
  for (uint8_t *at = out->data + start; at < out->data + out->size; at++)
    if (*at >= 'a' && *at <= 'z') *at -= 'a' - 'A';
}

static const EoConversions conversions = {
    {['s'] = convert_any,
     ['b'] = convert_truth,
     ['c'] = convert_character,
     ['d'] = convert_decimal,
     ['o'] = convert_unsigned,
     ['x'] = convert_unsigned,
     ['f'] = convert_fixed,
     ['e'] = convert_scientific,
     ['g'] = convert_general,
     ['S'] = convert_upper,
     ['B'] = convert_upper,
     ['C'] = convert_upper,
     ['X'] = convert_upper,
     ['E'] = convert_upper,
     ['G'] = convert_upper},
    "%s, %b, %c, %d, %o, %x, %f, %e, %g and %n",
    .has_line_break = true,
};

/* Every argument is dataized once, and in order, whichever the format names. */
EoValue eo_sprintf_typed(Eo *eo, EoSpan format, EoValue tuple) {
  EoValue data = EO_VALUE(&eo_empty_tuple);
  for (size_t i = 0; i < eo_length(tuple); i++)
    data = eo_tuple_append(eo, data, eo_datum_of(eo, eo_element(eo, tuple, i)));
  return eo_format(eo, &conversions, format, data);
}

/* Reading */

static bool is_blank(uint8_t byte) { return byte <= ' '; }

/* Takes the first word off the text. At the end of that, the word is empty. */
static EoSpan take_word(EoSpan *text) {
  const uint8_t *end = text->data + text->size;
  const uint8_t *start = text->data;
  while (start < end && is_blank(*start)) start++;
  const uint8_t *at = start;
  while (at < end && !is_blank(*at)) at++;
  *text = (EoSpan){at, (size_t)(end - at)};
  return (EoSpan){start, (size_t)(at - start)};
}

static _Noreturn void reject_word(Eo *eo, EoSpan word, const char *wanted) {
  if (word.size > LONGEST_QUOTE) word.size = LONGEST_QUOTE;
  eo_fail(eo, "\"%.*s\" is not %s", (int)eo_utf8_measure(word).size, (const char *)word.data,
          wanted);
}

static size_t sign_length(EoSpan word) {
  return word.size && (word.data[0] == '+' || word.data[0] == '-');
}

static bool read_integer(EoSpan word, int64_t *integer) {
  int sign = word.size && word.data[0] == '-' ? -1 : 1;
  *integer = 0;
  for (size_t i = sign_length(word); i < word.size; i++)
    if (!eo_is_digit(word.data[i]) || __builtin_mul_overflow(*integer, 10, integer) ||
        __builtin_add_overflow(*integer, sign * (word.data[i] - '0'), integer))
      return false;
  return word.size > sign_length(word);
}

/* Moves the point of the digits by the exponent, so that the number is rounded once. */
static double read_scaled(Eo *eo, EoSpan digits, int64_t point) {
  enum { FARTHEST = 400 };
  int64_t count = (int64_t)digits.size;
  if (point < -FARTHEST) return 0;
  if (point > count + FARTHEST) point = count + FARTHEST;
  EoBuilder text;
  eo_builder_open(&text, eo);
  for (int64_t i = point > 0 ? 0 : point - 1; i < count || i < point; i++) {
    if (i == point) eo_builder_put(&text, '.');
    eo_builder_put(&text, i >= 0 && i < count ? digits.data[i] : '0');
  }
  return eo_read_decimal(eo, built(&text));
}

static double read_float(Eo *eo, EoSpan word) {
  EoBuilder digits;
  eo_builder_open(&digits, eo);
  int64_t point = -1;
  size_t at = sign_length(word);
  for (; at < word.size && (eo_is_digit(word.data[at]) || (word.data[at] == '.' && point < 0));
       at++)
    if (word.data[at] == '.')
      point = (int64_t)digits.size;
    else
      eo_builder_put(&digits, word.data[at]);
  if (point < 0) point = (int64_t)digits.size;
  int64_t exponent = 0;
  bool has_exponent = at < word.size && (word.data[at] | 0x20) == 'e' &&
                      read_integer((EoSpan){word.data + at + 1, word.size - at - 1}, &exponent);
  if (!digits.size || (at < word.size && !has_exponent) ||
      __builtin_add_overflow(point, exponent, &point))
    reject_word(eo, word, "a float");
  double magnitude = read_scaled(eo, built(&digits), point);
  return word.data[0] == '-' ? -magnitude : magnitude;
}

int64_t eo_text_as_integer(Eo *eo, EoSpan text) {
  EoSpan word = take_word(&text);
  int64_t integer = 0;
  if (!read_integer(word, &integer)) reject_word(eo, word, "an int");
  return integer;
}

double eo_text_as_float(Eo *eo, EoSpan text) { return read_float(eo, take_word(&text)); }

static bool spells_true(EoSpan word) {
  for (size_t i = 0; i < word.size && i < strlen("true"); i++)
    if ((word.data[i] | 0x20) != "true"[i]) return false;
  return word.size == strlen("true");
}

static EoValue read_field(Eo *eo, uint8_t letter, EoSpan word, EoValue zero) {
  switch (letter) {
  case 's':
  case 'c': return eo_string_copy(eo, word.data, word.size);
  case 'b': return eo_boolean(spells_true(word));
  case 'f':
  case 'e':
  case 'g': return eo_box(read_float(eo, word));
  case 'd': return eo_int_new(eo, zero, eo_text_as_integer(eo, word));
  default: eo_fail(eo, "the format can read only %%s, %%c, %%b, %%d, %%f, %%e and %%g");
  }
}

/* Whatever stands around the specifier in its word is cut off the field, by its length. */
EoValue eo_sscanf_words(Eo *eo, EoSpan format, EoSpan text, EoValue zero) {
  EoValue fields = EO_VALUE(&eo_empty_tuple);
  for (;;) {
    EoSpan pattern = take_word(&format);
    EoSpan word = take_word(&text);
    if (!pattern.size || !word.size) return fields;
    const uint8_t *percent = memchr(pattern.data, '%', pattern.size - 1);
    if (!percent) continue;
    if (word.size < pattern.size - 2) reject_word(eo, word, "as long as its format");
    EoSpan field = {word.data + (percent - pattern.data), word.size - (pattern.size - 2)};
    fields = eo_tuple_append(eo, fields, read_field(eo, percent[1], field, zero));
  }
}

EoValue eo_text_trim(Eo *eo, EoValue text) {
  EoSpan bytes = eo_span(eo, text);
  size_t start = 0;
  while (bytes.size && is_blank(bytes.data[bytes.size - 1])) bytes.size--;
  while (start < bytes.size && is_blank(bytes.data[start])) start++;
  return eo_string_part(eo, text, start, bytes.size - start);
}
