#include "eo/atoms/integer.h"

#include "eo/atoms/number.h"

int64_t eo_number_as_integer(Eo *eo, double a) {
  if (!eo_is_finite(a)) eo_fail(eo, "only a finite number can become an integer");
  if (a >= 0x1p63) return INT64_MAX;
  return a <= -0x1p63 ? INT64_MIN : (int64_t)a;
}

static unsigned bits_in(double size) { return size == 2 ? 16 : 32; }

int64_t eo_integer_widen(Eo *eo, EoSpan narrow, double size) {
  unsigned bits = bits_in(size);
  if (narrow.size != bits / 8)
    eo_fail(eo, "an i%u takes %u bytes, but this object has %zu", bits, bits / 8, narrow.size);
  uint64_t wide = narrow.data[0] > INT8_MAX ? UINT64_MAX : 0;
  for (size_t i = 0; i < narrow.size; i++) wide = wide << 8 | narrow.data[i];
  return (int64_t)wide;
}

static EoValue low_bytes(Eo *eo, int64_t wide, unsigned bits) {
  uint8_t bytes[sizeof wide];
  eo_store_big_endian(bytes, (uint64_t)wide);
  return eo_bytes_copy(eo, bytes + sizeof bytes - bits / 8, bits / 8);
}

static bool fits(int64_t wide, unsigned bits) { return wide >> bits == 0 || wide >> bits == -1; }

EoValue eo_integer_narrow(Eo *eo, int64_t wide, double size) {
  unsigned bits = bits_in(size);
  if (!fits(wide, bits)) eo_fail(eo, "%lld does not fit in an i%u", (long long)wide, bits);
  return low_bytes(eo, wide, bits);
}

EoValue eo_integer_fold(Eo *eo, int64_t wide, double size) {
  unsigned bits = bits_in(size);
  return low_bytes(eo, fits(wide, bits) ? wide : eo_integer_add(wide, wide >> bits), bits);
}

/* The bytes, shifted into a word that is all `fill`. */
static uint64_t extended(Eo *eo, EoSpan a, uint64_t fill) {
  if (!a.size || a.size > sizeof fill) eo_fail(eo, "an integer cannot have %zu bytes", a.size);
  for (size_t i = 0; i < a.size; i++) fill = fill << 8 | a.data[i];
  return fill;
}

static uint64_t as_unsigned(Eo *eo, EoSpan a) { return extended(eo, a, 0); }

static int64_t as_signed(Eo *eo, EoSpan a) {
  return (int64_t)extended(eo, a, a.size && *a.data > INT8_MAX ? UINT64_MAX : 0);
}

static void require_one_size(Eo *eo, EoSpan a, EoSpan b) {
  if (a.size != b.size) eo_fail(eo, "cannot mix integers of %zu and %zu bytes", a.size, b.size);
}

static inline EoValue calculate(Eo *eo, EoSpan a, EoSpan b,
                                int64_t (*operation)(int64_t, int64_t)) {
  require_one_size(eo, a, b);
  return low_bytes(eo, operation(as_signed(eo, a), as_signed(eo, b)), (unsigned)a.size * 8);
}

EoValue eo_sized_add(Eo *eo, EoSpan a, EoSpan b) { return calculate(eo, a, b, eo_integer_add); }

EoValue eo_sized_subtract(Eo *eo, EoSpan a, EoSpan b) {
  return calculate(eo, a, b, eo_integer_subtract);
}

EoValue eo_sized_multiply(Eo *eo, EoSpan a, EoSpan b) {
  return calculate(eo, a, b, eo_integer_multiply);
}

EoValue eo_signed_divide(Eo *eo, EoSpan a, EoSpan b) {
  require_one_size(eo, a, b);
  int64_t quotient = eo_integer_divide(eo, as_signed(eo, a), as_signed(eo, b));
  return low_bytes(eo, quotient, (unsigned)a.size * 8);
}

EoValue eo_unsigned_divide(Eo *eo, EoSpan a, EoSpan b) {
  require_one_size(eo, a, b);
  uint64_t divisor = as_unsigned(eo, b);
  if (!divisor) eo_fail(eo, "cannot divide an integer by zero");
  return low_bytes(eo, (int64_t)(as_unsigned(eo, a) / divisor), (unsigned)a.size * 8);
}

double eo_signed_order(Eo *eo, EoSpan a, EoSpan b) {
  require_one_size(eo, a, b);
  int64_t first = as_signed(eo, a);
  int64_t second = as_signed(eo, b);
  return (first > second) - (first < second);
}

double eo_unsigned_order(Eo *eo, EoSpan a, EoSpan b) {
  require_one_size(eo, a, b);
  uint64_t first = as_unsigned(eo, a);
  uint64_t second = as_unsigned(eo, b);
  return (first > second) - (first < second);
}

double eo_signed_as_number(Eo *eo, EoSpan a) { return (double)as_signed(eo, a); }
double eo_unsigned_as_number(Eo *eo, EoSpan a) { return (double)as_unsigned(eo, a); }
