/* Operations on the bytes of any data. */
#ifndef EO_ATOMS_BYTES_H
#define EO_ATOMS_BYTES_H

#include "eo/data.h"

bool eo_bytes_equal_slowly(EoValue a, EoValue b) __attribute__((pure));

static inline unsigned eo_only_byte(EoValue data) {
  return eo_is_boolean(data) ? data == EO_TRUE : *((const EoBytes *)eo_pointer(data))->data;
}

static inline bool eo_bytes_equal(EoValue a, EoValue b) {
  if (eo_is_boolean(a) && eo_is_boolean(b)) return a == b;
  size_t size = eo_data_size(a);
  if (size != eo_data_size(b)) return false;
  return size == 1 ? eo_only_byte(a) == eo_only_byte(b) : eo_bytes_equal_slowly(a, b);
}

static inline bool eo_bytes_are_true(EoValue data) { return eo_bytes_equal(data, EO_TRUE); }
static inline double eo_bytes_size(EoValue data) { return (double)(int64_t)eo_data_size(data); }
static inline EoValue eo_same_data(EoValue data) { return data; }

static inline bool eo_is_offset(double number, size_t most) {
  return number >= 0 && number <= (double)(int64_t)most && (double)(int64_t)number == number;
}

static inline bool eo_bytes_can_slice(double start, double length, EoValue data) {
  size_t size = eo_data_size(data);
  return eo_is_offset(start, size) && eo_is_offset(length, size - (size_t)(int64_t)start);
}

EoValue eo_bytes_slice_slowly(Eo *eo, double start, double length, EoValue data);

static inline EoValue eo_bytes_slice(Eo *eo, double start, double length, EoValue data) {
  if (length != 1 || eo_is_number(data) || eo_is_boolean(data) ||
      !eo_bytes_can_slice(start, 1, data))
    return eo_bytes_slice_slowly(eo, start, length, data);
  return EO_VALUE(&eo_single_bytes[((const EoBytes *)eo_pointer(data))->data[(int64_t)start]]);
}

EoValue eo_bytes_concat(Eo *eo, EoValue data, EoSpan more);

/* The result is as long as `a`; where `b` is shorter, the rest of `a` stays. */
EoValue eo_bytes_and(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_bytes_or(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_bytes_xor(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_bytes_not(Eo *eo, EoSpan a);

/* These fail unless both are of one size. */
EoValue eo_bytes_and_exactly(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_bytes_or_exactly(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_bytes_xor_exactly(Eo *eo, EoSpan a, EoSpan b);

/* A logical shift that keeps the length; a negative count shifts left. */
EoValue eo_bytes_right(Eo *eo, EoSpan a, double count);

#endif
