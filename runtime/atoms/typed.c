#include "eo/atoms/typed.h"

#include <string.h>

#include "actors/actors.h"

EoValue eo_datum_of(Eo *eo, EoValue object) {
  if (!eo_has_kind(object, EO_KIND_COPY)) return object;
  const EoSite site = EO_SITE(NULL, 0, 0, eo_key("data…"), "data…");
  const EoAttribute *found = NULL;
  EoValue holder = eo_seek(eo, object, &site, &found);
  if (!found) return eo_dataize(eo, holder); /* which fails, and says why */
  if (!eo_has_kind(holder, EO_KIND_COPY)) return holder;
  return eo_int_new(eo, holder, eo_integer_of(eo, holder));
}

EoValue eo_int_new(Eo *eo, EoValue zero, int64_t integer) {
  EoValue bytes = eo_integer_bytes(eo, integer);
  return eo_new(eo, eo_form_of(eo, zero), EO_PACKAGE, &eo_nowhere, 1, &bytes);
}

int64_t eo_integer_power(Eo *eo, int64_t base, int64_t exponent) {
  if (exponent < 0 && base == 0) eo_fail(eo, "zero has no negative power");
  if (exponent < 0 && base != 1 && base != -1) return 0;
  int64_t power = 1;
  for (; exponent; exponent /= 2, base = eo_integer_multiply(base, base))
    if (exponent % 2) power = eo_integer_multiply(power, base);
  return power;
}

int64_t eo_integer_from_bytes(Eo *eo, EoSpan bytes) {
  if (bytes.size > sizeof(int64_t))
    eo_fail(eo, "an int takes up to 8 bytes, but this object has %zu", bytes.size);
  uint64_t bits = bytes.size && bytes.data[0] > INT8_MAX ? UINT64_MAX : 0;
  for (size_t i = 0; i < bytes.size; i++) bits = bits << 8 | bytes.data[i];
  return (int64_t)bits;
}

bool eo_bytes_are_nonzero(EoSpan bytes) {
  for (size_t i = 0; i < bytes.size; i++)
    if (bytes.data[i]) return true;
  return false;
}

int64_t eo_bytes_compare(EoSpan a, EoSpan b) {
  int order = memcmp(a.data, b.data, a.size < b.size ? a.size : b.size);
  if (order) return order < 0 ? -1 : 1;
  return (int64_t)a.size - (int64_t)b.size;
}
