/* The quick way to write a number rounds as its shortest digits do, at ties and next to them. */
#include "data/decimal.h"

#include <math.h>

#include "harness.h"

static void compare(Eo *eo, double number, int precision) {
  EoDecimal decimal = eo_decimal_of(number);
  eo_decimal_round(&decimal, decimal.point + precision);
  uint64_t expected = 0;
  for (int i = 0; i < decimal.point + precision; i++)
    expected = expected * 10 + (i < decimal.count ? (uint64_t)(decimal.digits[i] - '0') : 0);
  EoBuilder out;
  eo_builder_open(&out, eo);
  eo_write_fixed(&out, number, precision);
  uint64_t written = 0;
  for (size_t i = 0; i < out.size; i++)
    if (out.data[i] != '.') written = written * 10 + (out.data[i] - '0');
  assert(written == expected);
  assert(!precision || out.data[out.size - 1 - (size_t)precision] == '.');
}

static void round_many(Eo *eo, void *context) {
  (void)context;
  uint64_t seed = 1;
  for (int i = 0; i < 50000; i++) {
    double units = 0;
    for (unsigned digits = drawn(&seed, 17); digits--;) units = units * 10 + drawn(&seed, 10);
    int precision = (int)drawn(&seed, 17);
    double number = (units + drawn(&seed, 2) * 0.5) / pow(10, precision);
    compare(eo, number, precision);
    compare(eo, nextafter(number, 0), precision);
    compare(eo, nextafter(number, INFINITY), precision);
  }
}

int main(void) {
  run(round_many, NULL, false);
  return 0;
}
