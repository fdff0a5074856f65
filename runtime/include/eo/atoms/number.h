/* IEEE 754 arithmetic on doubles. */
#ifndef EO_ATOMS_NUMBER_H
#define EO_ATOMS_NUMBER_H

#include "eo/data.h"

/* Receivers for which a result does not depend on the operand, so that it is not dataized. */
static inline bool eo_is_nan(double a) { return __builtin_isnan(a); }
static inline bool eo_is_never_less(double a) { return !(a < __builtin_inf()); }
static inline bool eo_is_never_greater(double a) { return !(a > -__builtin_inf()); }

static inline bool eo_is_finite(double a) { return __builtin_isfinite(a); }
static inline double eo_same_number(double a) { return a; }
static inline double eo_add(double a, double b) { return a + b; }
static inline double eo_subtract(double a, double b) { return a - b; }
static inline double eo_multiply(double a, double b) { return a * b; }
static inline double eo_divide(double a, double b) { return a / b; }
static inline bool eo_equal(double a, double b) { return a == b; }
static inline bool eo_less(double a, double b) { return a < b; }
static inline bool eo_greater(double a, double b) { return a > b; }
static inline bool eo_at_most(double a, double b) { return a <= b; }
static inline bool eo_at_least(double a, double b) { return a >= b; }

/* Rounds toward zero, and gives no negative zero. From 2^52 on, every double is whole. */
static inline double eo_truncate(double a) {
  return EO_LIKELY(__builtin_fabs(a) < 0x1p52) ? (double)(int64_t)a : a;
}

static inline double eo_round_down(double a) {
  if (EO_LIKELY(a >= 0 && a < 0x1p52)) return (double)(int64_t)a;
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

/* A NaN that was read from other bytes than those of `nan` equals those bytes. */
static inline bool eo_is_plain_nan(double a) {
  return EO_UNLIKELY(eo_is_nan(a)) && (EoDouble){.number = a}.bits << 1 == EO_NAN_BITS << 1;
}

bool eo_number_equals_slowly(double a, EoValue data) __attribute__((pure));

static inline bool eo_number_equals(double a, EoValue data) {
  if (EO_LIKELY(eo_is_number(data) && !__builtin_isunordered(a, eo_unbox(data))))
    return a == eo_unbox(data);
  return eo_number_equals_slowly(a, data);
}

#endif
