#include "eo/atoms/math.h"

#include <math.h>
#include <time.h>

#define SEED_MASK ((UINT64_C(1) << 53) - 1)

double eo_power(double base, double exponent) {
  return fabs(base) == 1 && !eo_is_finite(exponent) ? __builtin_nan("") : pow(base, exponent);
}

double eo_remainder_slowly(Eo *eo, double divisor, double dividend) {
  if (divisor == 0) eo_fail(eo, "cannot take the remainder of %.15g by zero", dividend);
  return fmod(dividend, divisor);
}

/* A linear congruential generator with the constants of drand48, and a period of 2^53. */
double eo_random_next(double seed) {
  uint64_t state = eo_is_finite(seed) ? (uint64_t)(int64_t)fmod(seed, 0x1p53) : 0;
  return (double)((state * UINT64_C(0x5DEECE66D) + 11) & SEED_MASK);
}

/* The count of effects tells apart two seeds that are taken within one tick of the clock. */
double eo_random_seed(Eo *eo) {
  struct timespec now = {0};
  (void)timespec_get(&now, TIME_UTC);
  uint64_t ticks = (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec + eo->effects;
  return (double)(ticks * UINT64_C(0x9E3779B97F4A7C15) >> 11);
}
