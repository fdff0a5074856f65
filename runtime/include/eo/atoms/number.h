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
static inline double eo_multiply(double a, double b) { return eo_rounded(a * b); }
static inline double eo_divide(double a, double b) { return a / b; }
static inline bool eo_equal(double a, double b) { return a == b; }
static inline bool eo_less(double a, double b) { return a < b; }
static inline bool eo_greater(double a, double b) { return a > b; }
static inline bool eo_at_most(double a, double b) { return a <= b; }
static inline bool eo_at_least(double a, double b) { return a >= b; }

/* Rounds toward zero. Only the negative zero gives itself, and from 2^52 on, every double is whole.
 */
static inline double eo_truncate(double a) {
  if (EO_UNLIKELY(!(__builtin_fabs(a) < 0x1p52))) return a;
  double whole = (double)(int64_t)a;
  return EO_UNLIKELY((EoDouble){.number = a}.bits == UINT64_C(1) << 63) ? a : whole;
}

/* One test of the bits finds the numbers from 0 up to 2^52, without the negative zero. */
static inline double eo_round_down(double a) {
  if (EO_LIKELY((EoDouble){.number = a}.bits < (EoDouble){.number = 0x1p52}.bits))
    return (double)(int64_t)a;
  double whole = eo_truncate(a);
  return whole > a ? whole - 1 : whole;
}

/* Drops the fraction. What is too large for an integer, or NaN, gives INT64_MIN. */
static inline int64_t eo_whole_part(double a) {
#if defined(__x86_64__)
  if (!__builtin_constant_p(a))
    return __builtin_ia32_cvttsd2si64((double __attribute__((vector_size(16)))){a});
#endif
  return __builtin_fabs(a) < 0x1p63 ? (int64_t)a : INT64_MIN;
}

/* Whether a double is just this integer, and so neither NaN nor the negative zero. */
static inline bool eo_is_exactly(double a, int64_t integer) {
  return (EoDouble){.number = a}.bits == (EoDouble){.number = (double)integer}.bits;
}

/* Both are below 2^53, and the divisor is positive. Processors divide doubles sooner than integers,
 * and the quotient of doubles is at most one too large. */
EO_INLINE int64_t eo_whole_leftover(int64_t a, int64_t b) {
  if (__builtin_constant_p(b)) return (int64_t)((uint64_t)a % (uint64_t)b);
  int64_t rest = a - (int64_t)((double)a / (double)b) * b;
  return EO_LIKELY(rest >= 0) ? rest : rest + b;
}

/* The quotient of the doubles, rounded down, which is that of the integers for a dividend below
 * 2^52.
 */
static inline int64_t eo_whole_quotient(int64_t a, int64_t b) {
  return __builtin_constant_p(b) ? (int64_t)((uint64_t)a / (uint64_t)b)
                                 : (int64_t)((double)a / (double)b);
}

double eo_leftover_slowly(double a, double b) __attribute__((const));

/* What is left of `a` after whole multiples of `b`, exactly, with the sign of `a`. */
EO_INLINE double eo_leftover(double a, double b) {
  int64_t x = eo_whole_part(a);
  int64_t y = eo_whole_part(b);
  if (EO_LIKELY(!((x | (int64_t)((uint64_t)y - 1)) >> 53) && eo_is_exactly(a, x) &&
                eo_is_exactly(b, y)))
    return (double)eo_whole_leftover(x, y);
  return eo_leftover_slowly(a, b);
}

static inline double eo_magnitude(double a) { return __builtin_fabs(a); }

static inline bool eo_is_integer(double a) {
  return EO_LIKELY(__builtin_fabs(a) < 0x1p52) ? (double)(int64_t)a == a : eo_is_finite(a);
}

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
