/* Operations on the bytes of any data. */
#ifndef EO_ATOMS_BYTES_H
#define EO_ATOMS_BYTES_H

#include "eo/data.h"

bool eo_bytes_equal_slowly(EoValue a, EoValue b) __attribute__((pure));

/* Most data that differs does so in its size or its first byte. */
static inline bool eo_bytes_equal(EoValue a, EoValue b) {
  if (eo_is_number(a) || eo_is_number(b)) return eo_bytes_equal_slowly(a, b);
  const EoBytes *first = eo_pointer(a);
  const EoBytes *second = eo_pointer(b);
  if (first->size != second->size) return false;
  if (first->size && *first->data != *second->data) return false;
  return first->size <= 1 || eo_bytes_equal_slowly(a, b);
}

static inline bool eo_bytes_are_true(EoValue data) { return eo_bytes_equal(data, EO_TRUE); }
static inline double eo_bytes_size(EoValue data) { return (double)(int64_t)eo_data_size(data); }
static inline EoValue eo_same_data(EoValue data) { return data; }

EoValue eo_bytes_slice(Eo *eo, double start, double length, EoValue data);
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
