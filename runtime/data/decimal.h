/* Numbers to and from decimal digits, whatever the locale. */
#ifndef EO_DATA_DECIMAL_H
#define EO_DATA_DECIMAL_H

#include "data/builder.h"

/* The number 0.DIGITS times ten to the power of `point`. */
typedef struct EoDecimal {
  char digits[20];
  int count, point;
} EoDecimal;

static inline bool eo_is_digit(uint8_t byte) { return byte >= '0' && byte <= '9'; }

/* The fewest digits that read back as a number, which is finite and not negative. */
EoDecimal eo_decimal_of(double number);

/* Keeps the first `count` digits, rounding half up. */
void eo_decimal_round(EoDecimal *decimal, int count);

void eo_write_unsigned(EoBuilder *builder, uint64_t integer);

/* Writes a number, finite and not negative, with so many digits after the point. As in Java, it
 * is the shortest decimal that is rounded, half up: 1.005 gives 1.01, where C gives 1.00. */
void eo_write_fixed(EoBuilder *builder, double number, int precision);

/* The nearest number to digits, which may have a sign before them, a point among them, and after
 * them an `e` or `E` with an integer. */
double eo_read_decimal(Eo *eo, EoSpan text);

#endif
