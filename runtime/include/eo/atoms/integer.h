/* Two's complement integers. Arithmetic has 64 bits and wraps around; narrower integers are
 * widened for it. */
#ifndef EO_ATOMS_INTEGER_H
#define EO_ATOMS_INTEGER_H

#include "eo/data.h"

static inline int64_t eo_integer_add(int64_t a, int64_t b) {
  return (int64_t)((uint64_t)a + (uint64_t)b);
}

static inline int64_t eo_integer_subtract(int64_t a, int64_t b) {
  return (int64_t)((uint64_t)a - (uint64_t)b);
}

static inline int64_t eo_integer_multiply(int64_t a, int64_t b) {
  return (int64_t)((uint64_t)a * (uint64_t)b);
}

/* Rounds toward zero. */
static inline int64_t eo_integer_divide(Eo *eo, int64_t a, int64_t b) {
  if (EO_UNLIKELY(b == 0)) eo_fail(eo, "cannot divide the integer %lld by zero", (long long)a);
  return b == -1 ? eo_integer_subtract(0, a) : a / b;
}

static inline bool eo_integer_less(int64_t a, int64_t b) { return a < b; }
static inline bool eo_integer_greater(int64_t a, int64_t b) { return a > b; }
static inline bool eo_integer_at_most(int64_t a, int64_t b) { return a <= b; }
static inline bool eo_integer_at_least(int64_t a, int64_t b) { return a >= b; }
static inline double eo_integer_as_number(int64_t a) { return (double)a; }

static inline bool eo_fits_integer(double a) { return a >= -0x1p63 && a < 0x1p63; }

/* Rounds toward zero. It fails unless that fits. */
int64_t eo_number_as_integer(Eo *eo, double a);

/* The same, but any other finite number gives the least or the greatest integer. */
int64_t eo_number_saturated(Eo *eo, double a);

/* For the 64 bits without a sign. */

static inline double eo_unsigned_as_number(int64_t a) { return (double)(uint64_t)a; }

static inline int64_t eo_unsigned_divide(Eo *eo, int64_t a, int64_t b) {
  if (EO_UNLIKELY(b == 0)) eo_fail(eo, "cannot divide an integer by zero");
  return (int64_t)((uint64_t)a / (uint64_t)b);
}

/* The integer in big-endian bytes. It fails unless there are `width` of them, and at most eight. */
int64_t eo_integer_widen(Eo *eo, EoSpan narrow, double width, bool is_signed);

/* The low `width` bytes, or all eight if that is no count of them. */
EoValue eo_integer_narrow(Eo *eo, int64_t wide, double width);

#endif
