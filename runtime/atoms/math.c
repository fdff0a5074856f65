#include "eo/atoms/math.h"

#include <math.h>
#include <time.h>

#define MULTIPLIER UINT64_C(0x5DEECE66D)

enum { INCREMENT = 11, SEED_BITS = 53, HALF_BITS = 26 };

/* Keeps an operand from the C compiler even where it optimizes across files. */
static double unseen(double a) {
  volatile double copy = a;
  return copy;
}

double eo_logarithm(double a) { return log(unseen(a)); }
double eo_exponential(double a) { return exp(unseen(a)); }
double eo_sine(double a) { return sin(unseen(a)); }
double eo_cosine(double a) { return cos(unseen(a)); }
double eo_arc_sine(double a) { return asin(unseen(a)); }
double eo_arc_cosine(double a) { return acos(unseen(a)); }

double eo_power(double base, double exponent) {
  if (fabs(base) == 1 && !eo_is_finite(exponent)) return NAN;
  return pow(unseen(base), unseen(exponent));
}

/* fmod takes a step for each bit of the quotient. While that is below 2^53, one fused step is as
 * exact, since the result is no larger than either operand and needs no finer unit. */
double eo_leftover_slowly(double a, double b) {
  double quotient = fabs(a / b);
  if (!(quotient < 0x1p53) || !isfinite(b)) return fmod(a, b);
  double whole = (double)(int64_t)quotient;
  double rest = fma(-whole, fabs(b), fabs(a));
  return copysign(rest < 0 ? fma(1 - whole, fabs(b), fabs(a)) : rest, a);
}

double eo_remainder(Eo *eo, double divisor, double dividend) {
  if (divisor == 0) eo_fail(eo, "cannot take the remainder of %.15g by zero", dividend);
  return eo_leftover(dividend, divisor);
}

static uint64_t low_bits(uint64_t bits, unsigned count) {
  return bits & ((UINT64_C(1) << count) - 1);
}

static uint64_t state_of(double seed) {
  return eo_is_finite(seed) ? (uint64_t)(int64_t)fmod(seed, 0x1p53) : 0;
}

/* A linear congruential generator with the constants of drand48. */
double eo_random_next(double seed, double bits) {
  uint64_t state = state_of(seed);
  uint64_t lower = low_bits(state, HALF_BITS);
  uint64_t upper = low_bits((state - lower) * MULTIPLIER, SEED_BITS - (bits != SEED_BITS));
  return (double)low_bits(upper + lower * MULTIPLIER + INCREMENT, SEED_BITS);
}

double eo_random_spread(int64_t ticks) {
  uint64_t bits = (uint64_t)ticks;
  return (double)(low_bits(bits << 35, SEED_BITS) + low_bits(bits << 17, 35) + low_bits(bits, 17));
}

/* The count of effects tells apart two seeds that are taken within one tick of the clock. */
double eo_random_seed(Eo *eo) {
  struct timespec now = {0};
  (void)timespec_get(&now, TIME_UTC);
  uint64_t ticks = (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec + eo->effects;
  return (double)(ticks * UINT64_C(0x9E3779B97F4A7C15) >> 11);
}
