/* Functions of real numbers, and pseudo-random ones. */
#ifndef EO_ATOMS_MATH_H
#define EO_ATOMS_MATH_H

#include "eo/atoms/number.h"

static inline double eo_square_root(double a) { return __builtin_sqrt(a); }

/* These are not exact, and a C compiler that saw their operands would round them in its own way. */
double eo_logarithm(double a) __attribute__((const));
double eo_exponential(double a) __attribute__((const));
double eo_sine(double a) __attribute__((const));
double eo_cosine(double a) __attribute__((const));
double eo_arc_sine(double a) __attribute__((const));
double eo_arc_cosine(double a) __attribute__((const));

/* Unlike C's `pow`, it is NaN for 1 or -1 to a power that is not finite. */
double eo_power(double base, double exponent);

/* eo_leftover that fails for zero. The divisor comes first because it is dataized first. */
double eo_remainder(Eo *eo, double divisor, double dividend);

/* Seeds are whole numbers below 2^53. The upper half of a seed counts in so many `bits` of the next
 * one: all 53, or else 52. */
double eo_random_next(double seed, double bits);
double eo_random_seed(Eo *eo);

/* A seed made of the low bits of a clock's reading, three times over. */
double eo_random_spread(int64_t ticks);

#endif
