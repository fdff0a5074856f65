/* IEEE 754 arithmetic on doubles. */
#ifndef EO_ATOMS_NUMBER_H
#define EO_ATOMS_NUMBER_H

#include "eo/atoms/bytes.h"

/* Receivers for which a result does not depend on the operand, so that it is not dataized. */
static inline bool eo_is_nan(double a) { return __builtin_isnan(a); }
static inline bool eo_is_never_less(double a) { return !(a < __builtin_inf()); }
static inline bool eo_is_never_greater(double a) { return !(a > -__builtin_inf()); }
static inline bool eo_never(double a) { return (void)a, false; }

static inline bool eo_is_finite(double a) { return __builtin_isfinite(a); }
static inline double eo_same_number(double a) { return a; }
static inline double eo_add(double a, double b) { return a + b; }
static inline double eo_subtract(double a, double b) { return a - b; }
static inline double eo_multiply(double a, double b) { return a * b; }
static inline double eo_divide(double a, double b) { return a / b; }
static inline bool eo_less(double a, double b) { return a < b; }
static inline bool eo_greater(double a, double b) { return a > b; }
static inline bool eo_at_most(double a, double b) { return a <= b; }
static inline bool eo_at_least(double a, double b) { return a >= b; }

/* Rounds toward zero, and gives no negative zero. From 2^52 on, every double is whole. */
static inline double eo_truncate(double a) {
  return EO_LIKELY(__builtin_fabs(a) < 0x1p52) ? (double)(int64_t)a : a;
}

static inline double eo_round_down(double a) {
  double whole = eo_truncate(a);
  return whole > a ? whole - 1 : whole;
}

/* What is left of `a` after whole multiples of `b`, with the sign of `a`; of zero, the negative
 * one. */
static inline double eo_leftover(double a, double b) {
  if (!eo_is_finite(b)) return a;
  double size = __builtin_fabs(a);
  double rest = size - __builtin_fabs(b) * eo_round_down(size / __builtin_fabs(b));
  return a > 0 ? rest : -rest;
}

static inline double eo_magnitude(double a) { return __builtin_fabs(a); }

static inline bool eo_is_integer(double a) { return eo_is_finite(a) && eo_truncate(a) == a; }

static inline bool eo_number_equals(double a, EoValue data) {
  if (EO_LIKELY(eo_is_number(data))) return a == eo_unbox(data);
  if (eo_data_size(data) != sizeof(double)) return false;
  const EoBytes *bytes = eo_pointer(data);
  return a == (EoDouble){.bits = eo_load_big_endian(bytes->data)}.number;
}

/* `a` is the number that `bytes` encode. It has lost their bits if they are an unusual NaN. */
static inline bool eo_encoded_equals(EoValue bytes, double a, EoValue data) {
  if (EO_LIKELY(!eo_is_nan(a))) return eo_number_equals(a, data);
  return eo_bytes_equal(bytes, data) && !eo_bytes_equal(bytes, eo_box(a));
}

#endif
