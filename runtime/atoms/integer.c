#include "eo/atoms/integer.h"

int64_t eo_number_as_integer(Eo *eo, double a) {
  if (!eo_fits_integer(a)) eo_fail(eo, "%.15g does not fit in an integer of 64 bits", a);
  return (int64_t)a;
}

int64_t eo_number_saturated(Eo *eo, double a) {
  if (eo_fits_integer(a) || !__builtin_isfinite(a)) return eo_number_as_integer(eo, a);
  return a < 0 ? INT64_MIN : INT64_MAX;
}

int64_t eo_integer_widen(Eo *eo, EoSpan narrow, double width, bool is_signed) {
  if (narrow.size > sizeof(int64_t))
    eo_fail(eo, "an integer takes up to 8 bytes, but this object has %zu", narrow.size);
  if ((double)narrow.size != width)
    eo_fail(eo, "the integer takes %.15g bytes, but this object has %zu", width, narrow.size);
  uint64_t wide = is_signed && narrow.size && narrow.data[0] > INT8_MAX ? UINT64_MAX : 0;
  for (size_t i = 0; i < narrow.size; i++) wide = wide << 8 | narrow.data[i];
  return (int64_t)wide;
}

EoValue eo_integer_narrow(Eo *eo, int64_t wide, double width) {
  uint8_t bytes[sizeof wide];
  size_t size = width >= 1 && width < sizeof bytes ? (size_t)width : sizeof bytes;
  eo_store_big_endian(bytes, (uint64_t)wide);
  return eo_bytes_copy(eo, bytes + sizeof bytes - size, size);
}
