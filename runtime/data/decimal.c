/* The C library does the exact arithmetic. Only its decimal point depends on the locale, so what
 * it prints is read for the digits alone, and what it is given to read has no point. */
#include "data/decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Every integer of up to 15 digits is a double, and 17 digits tell any two doubles apart. */
enum { EXACT_DIGITS = 15, ENOUGH_DIGITS = 17 };

static const double powers[EXACT_DIGITS + 1] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

EoDecimal eo_decimal_of(double number) {
  char text[64];
  for (int count = isnormal(number) ? EXACT_DIGITS : 2; count <= ENOUGH_DIGITS; count++) {
    snprintf(text, sizeof text, "%.*e", count - 1, number);
    if (strtod(text, NULL) == number) break;
  }
  EoDecimal decimal = {0};
  const char *at = text;
  for (; *at != 'e'; at++)
    if (eo_is_digit((uint8_t)*at)) decimal.digits[decimal.count++] = *at;
  decimal.point = (int)strtol(at + 1, NULL, 10) + 1;
  while (decimal.count && decimal.digits[decimal.count - 1] == '0') decimal.count--;
  return decimal;
}

void eo_decimal_round(EoDecimal *decimal, int count) {
  if (count >= decimal->count) return;
  bool is_up = count >= 0 && decimal->digits[count] >= '5';
  decimal->count = count < 0 ? 0 : count;
  if (!is_up) return;
  while (decimal->count && decimal->digits[decimal->count - 1] == '9') decimal->count--;
  if (decimal->count)
    decimal->digits[decimal->count - 1]++;
  else
    *decimal = (EoDecimal){"1", 1, decimal->point + 1};
}

/* Fills `count` places with the low digits of an integer. Two at a time halves the divisions. */
static inline void write_digits(EoBuilder *builder, uint64_t integer, size_t count) {
  uint8_t *digits = eo_builder_extend(builder, count);
  for (; count >= 2; integer /= 100) {
    unsigned pair = (unsigned)(integer % 100);
    digits[--count] = (uint8_t)('0' + pair % 10);
    digits[--count] = (uint8_t)('0' + pair / 10);
  }
  if (count) digits[0] = (uint8_t)('0' + integer % 10);
}

void eo_write_unsigned(EoBuilder *builder, uint64_t integer) {
  size_t count = 1;
  for (uint64_t tenth = integer / 10, power = 1; power <= tenth; power *= 10) count++;
  write_digits(builder, integer, count);
}

/* The tie between two units has at most 15 digits, so it is the shortest decimal of the double that
 * the division gives, and a number compares with that double as its own digits do with the tie. */
static bool write_scaled(EoBuilder *builder, double number, int precision) {
  if (precision > EXACT_DIGITS) return false;
  double scaled = number * powers[precision];
  if (scaled >= 1e14) return false;
  int64_t units = (int64_t)scaled;
  units += number >= ((double)units + 0.5) / powers[precision];
  eo_write_unsigned(builder, (uint64_t)(units / (int64_t)powers[precision]));
  if (precision) eo_builder_put(builder, '.');
  write_digits(builder, (uint64_t)units, (size_t)precision);
  return true;
}

void eo_write_fixed(EoBuilder *builder, double number, int precision) {
  if (write_scaled(builder, number, precision)) return;
  EoDecimal decimal = eo_decimal_of(number);
  int end = decimal.point + precision;
  eo_decimal_round(&decimal, end);
  if (decimal.point <= 0) eo_builder_put(builder, '0');
  for (int i = decimal.point < 0 ? decimal.point : 0; i < decimal.point + precision; i++) {
    if (i == decimal.point) eo_builder_put(builder, '.');
    eo_builder_put(builder, i >= 0 && i < decimal.count ? (uint8_t)decimal.digits[i] : '0');
  }
}

static double read_long_decimal(Eo *eo, EoSpan text, double power) {
  EoBuilder plain;
  eo_builder_open(&plain, eo);
  for (size_t i = 0; i < text.size; i++)
    if (eo_is_digit(text.data[i])) eo_builder_put(&plain, text.data[i]);
  eo_builder_add(&plain, power < 0 ? "e-" : "e+", 2);
  eo_write_unsigned(&plain, (uint64_t)fmin(fabs(power), 0x1p53));
  eo_builder_put(&plain, '\0');
  return strtod((const char *)plain.data, NULL);
}

double eo_read_decimal(Eo *eo, EoSpan text) {
  uint64_t units = 0;
  size_t digits = 0;
  size_t point = SIZE_MAX;
  size_t end = 0;
  for (; end < text.size && text.data[end] <= '9'; end++) {
    if (text.data[end] == '.') point = end;
    if (eo_is_digit(text.data[end]) && ++digits <= EXACT_DIGITS)
      units = units * 10 + (text.data[end] - '0');
  }
  size_t decimals = point < end ? end - point - 1 : 0;
  double power =
      end < text.size ? eo_read_decimal(eo, (EoSpan){text.data + end + 1, text.size - end - 1}) : 0;
  double magnitude =
      digits <= EXACT_DIGITS && power == 0
          ? (double)units / powers[decimals]
          : read_long_decimal(eo, (EoSpan){text.data, end}, power - (double)decimals);
  return text.data[0] == '-' ? -magnitude : magnitude;
}
