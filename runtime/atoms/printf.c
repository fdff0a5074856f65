#include "eo/atoms/printf.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "actors/actors.h"
#include "atoms/formatter.h"
#include "data/decimal.h"
#include "eo/atoms/typed.h"

enum { DEFAULT_PRECISION = 6 };

static EoSpan span_of(const char *text) { return (EoSpan){(const uint8_t *)text, strlen(text)}; }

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
  eo_format_text(out, specifier, eo_builder_span(&text));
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
  eo_format_signed(out, specifier, signbit(number), eo_builder_span(&text));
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
