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

/* Rounds toward zero and saturates. It fails unless the number is finite. */
int64_t eo_number_as_integer(Eo *eo, double a);

/* Below, `size` is 2 or 4: the bytes of the narrow integer. */

int64_t eo_integer_widen(Eo *eo, EoSpan narrow, double size);

/* The low bytes. It fails unless the bits above them are all the same. */
EoValue eo_integer_narrow(Eo *eo, int64_t wide, double size);

/* The same, but where that would fail, the high half is added to the low one. */
EoValue eo_integer_fold(Eo *eo, int64_t wide, double size);

/* Below, an integer is its big-endian bytes, from one to eight. Two operands must be of one size,
 * which is that of the result. */

EoValue eo_sized_add(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_sized_subtract(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_sized_multiply(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_signed_divide(Eo *eo, EoSpan a, EoSpan b);
EoValue eo_unsigned_divide(Eo *eo, EoSpan a, EoSpan b);

/* -1, 0 or 1, as `a` is less than, equal to or greater than `b`. */
double eo_signed_order(Eo *eo, EoSpan a, EoSpan b);
double eo_unsigned_order(Eo *eo, EoSpan a, EoSpan b);

double eo_signed_as_number(Eo *eo, EoSpan a);
double eo_unsigned_as_number(Eo *eo, EoSpan a);

#endif
