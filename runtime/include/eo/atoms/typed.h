/* Typed data, as EO 0.28 has it: dataizing an `int` gives an `int`, not bytes.
 *
 * A *datum* is a number, a boolean, a string, bytes, a tuple, or an int: a copy whose one void
 * holds 8 bytes. Each has itself as its attribute `data…`. A function that makes ints takes `zero`,
 * any int, for its formation. */
#ifndef EO_ATOMS_TYPED_H
#define EO_ATOMS_TYPED_H

#include "eo/atoms/integer.h"
#include "eo/atoms/tuple.h"

/* The datum that an object dataizes to. It never changes, whatever the object does. */
EoValue eo_datum_of(Eo *eo, EoValue object);

EoValue eo_int_new(Eo *eo, EoValue zero, int64_t integer);

static inline bool eo_integer_equals(int64_t a, int64_t b) { return a == b; }
static inline bool eo_same_truth(bool truth) { return truth; }

/* The two zeros are equal, and so are all NaNs. */
static inline bool eo_float_equals(double a, double b) {
  return a == b || (__builtin_isnan(a) && __builtin_isnan(b));
}

/* It has the sign of `a`. */
static inline int64_t eo_integer_remainder(Eo *eo, int64_t a, int64_t b) {
  return eo_integer_subtract(a, eo_integer_multiply(eo_integer_divide(eo, a, b), b));
}

static inline double eo_divide_strictly(Eo *eo, double a, double b) {
  if (EO_UNLIKELY(b == 0)) eo_fail(eo, "cannot divide the float %.15g by zero", a);
  return a / b;
}

static inline int64_t eo_array_length(EoValue tuple) { return (int64_t)eo_length(tuple); }

static inline EoValue eo_array_at(Eo *eo, int64_t index, EoValue tuple) {
  if (EO_UNLIKELY((uint64_t)index >= eo_length(tuple)))
    eo_fail(eo, "index %lld is out of range for an array of length %zu", (long long)index,
            eo_length(tuple));
  return eo_element(eo, tuple, (size_t)index);
}

/* It wraps around, and is rounded toward zero where the exponent is negative. */
int64_t eo_integer_power(Eo *eo, int64_t base, int64_t exponent);

/* Up to 8 bytes, as a signed integer. */
int64_t eo_integer_from_bytes(Eo *eo, EoSpan bytes);

bool eo_bytes_are_nonzero(EoSpan bytes);

/* The first difference of two bytes as -1 or 1, or else that of the sizes. */
int64_t eo_bytes_compare(EoSpan a, EoSpan b);

#endif
