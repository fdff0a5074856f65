/* Numbers as text, without a format. */
#include <math.h>

#include "data/decimal.h"
#include "eo/atoms/format.h"
#include "eo/atoms/number.h"

enum { MOST_PLACES = 1000000000, EXACT_PLACES = 22, MANTISSA_PLACES = 6 };

/* Rounds half up after scaling, as long as that can tell two neighbouring units apart. */
static double rounded(double magnitude, int places) {
  if (places > EXACT_PLACES) return magnitude;
  double scale = 1;
  for (int i = 0; i < places; i++) scale *= 10;
  return magnitude * scale < 1e15 ? floor(magnitude * scale + 0.5) / scale : magnitude;
}

static bool is_all_zeros(const EoBuilder *out) {
  for (size_t i = 0; i < out->size; i++)
    if (out->data[i] > '0') return false;
  return true;
}

/* The point and the digits of a number below 1. The 0 before them lands on the last digit so far.
 */
static void write_fraction(EoBuilder *out, double fraction, int places) {
  size_t last = --out->size;
  uint8_t digit = out->data[last];
  eo_write_fixed(out, fraction, places);
  out->data[last] = digit;
}

/* The fraction is rounded apart from the whole part, which would take up its precision. */
static void write_magnitude(EoBuilder *out, double magnitude, int places) {
  double whole = eo_round_down(magnitude);
  double fraction = rounded(magnitude - whole, places);
  if (whole < 0x1p64)
    eo_write_unsigned(out, (uint64_t)whole + (fraction == 1));
  else
    eo_write_fixed(out, whole, 0);
  if (places) write_fraction(out, fraction == 1 ? 0 : fraction, places);
}

EoValue eo_numeral_fixed(Eo *eo, double number, double places) {
  EoBuilder out;
  eo_builder_open(&out, eo);
  int64_t count = eo_whole_part(number);
  if (places == 0 && count >= 0 && eo_is_exactly(number, count)) {
    eo_write_unsigned(&out, (uint64_t)count);
    return eo_builder_string(&out);
  }
  if (!isfinite(number) || !(places >= 0 && places <= MOST_PLACES))
    eo_fail(eo, "cannot write %.15g with %.15g digits after the point", number, places);
  write_magnitude(&out, fabs(number), (int)places);
  if (signbit(number) && (number == 0 || !is_all_zeros(&out))) eo_builder_insert(&out, 0, '-', 1);
  return eo_builder_string(&out);
}

static void write_scientific(EoBuilder *out, double magnitude) {
  EoDecimal decimal = eo_decimal_of(magnitude);
  eo_decimal_round(&decimal, 1 + MANTISSA_PLACES);
  for (int i = 0; i <= MANTISSA_PLACES; i++) {
    if (i == 1) eo_builder_put(out, '.');
    eo_builder_put(out, i < decimal.count ? (uint8_t)decimal.digits[i] : '0');
  }
  eo_builder_put(out, 'e');
  eo_write_unsigned(out, (uint64_t)decimal.point - 1);
}

EoValue eo_numeral_scientific(Eo *eo, double number) {
  if (fabs(number) < 1) {
    EoValue mantissa = eo_numeral_fixed(eo, number, MANTISSA_PLACES);
    return eo_as_string(eo, eo_bytes_append(eo, mantissa, (EoSpan){(const uint8_t *)"e0", 2}));
  }
  EoBuilder out;
  eo_builder_open(&out, eo);
  if (number < 0) eo_builder_put(&out, '-');
  if (isfinite(number)) {
    write_scientific(&out, fabs(number));
  } else {
    const char *name = isnan(number) ? "nan" : "infinity";
    eo_builder_add(&out, name, strlen(name));
  }
  return eo_builder_string(&out);
}
