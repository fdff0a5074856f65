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
