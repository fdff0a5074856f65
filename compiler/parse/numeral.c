#include "parse/numeral.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_DIGITS = 767 }; /* that a double has when it is written out exactly */

bool numeral_is_integer(const Syntax *literal, const Dialect *dialect) {
  return literal->kind == SYNTAX_NUMBER && dialect_has(dialect, FEATURE_INTEGERS) &&
         !memchr(literal->text, '.', (size_t)literal->length);
}

static bool is_hexadecimal(const char *text) { return strchr(text, 'x') != NULL; }

static long long integer_of(const char *text) {
  return strtoll(text, NULL, is_hexadecimal(text) ? 16 : 10);
}

uint64_t numeral_bits(const Syntax *number, const Dialect *dialect, Arena *arena) {
  const char *text = arena_strndup(arena, number->text, (size_t)number->length);
  if (numeral_is_integer(number, dialect)) return (uint64_t)integer_of(text);
  double value = strtod(text, NULL);
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

/* The digits of a decimal number, without its exponent and the zeros at both ends. */
static const char *significant_digits(const char *text, Arena *arena) {
  char *digits = arena_alloc(arena, strlen(text) + 1);
  size_t count = 0;
  for (; *text && *text != 'e' && *text != 'E'; text++)
    if (isdigit((unsigned char)*text) && (count || *text != '0')) digits[count++] = *text;
  while (count && digits[count - 1] == '0') count--;
  digits[count] = '\0';
  return digits;
}

static const char *rounded(double value, int digits, Arena *arena) {
  return arena_printf(arena, "%.*e", digits - 1, value);
}

static bool has_digits(double value, int count, const char *digits, Arena *arena) {
  return strcmp(digits, significant_digits(rounded(value, count, arena), arena)) == 0;
}

/* How many digits it takes to read the same double back. Java never writes fewer than two. */
static int fewest_digits(double value, Arena *arena) {
  int count = 2;
  while (strtod(rounded(value, count, arena), NULL) != value) count++;
  return count;
}

static const char *excess_of(double value, Arena *arena) {
  const char *held = fabs(value) < 0x1p63 && value == (double)(long long)value
                         ? arena_printf(arena, "%.0f", value)
                         : arena_printf(arena, "%.*g", fewest_digits(value, arena), value);
  return arena_printf(arena, "a number cannot hold all these digits; this one is %s", held);
}

/* A literal is the exact value of its double, or the shortest text that reads back as it. */
static const char *decimal_fault(const char *text, Arena *arena) {
  const char *first = text + strspn(text, "+-");
  if (first[0] == '0' && first[1] && !strchr(text, '.'))
    return "a whole number cannot have a leading zero";
  double value = strtod(text, NULL);
  const char *digits = significant_digits(text, arena);
  if (isinf(value)) return "this is too large for a number; the largest is 1.7976931348623157e308";
  if (value == 0 && *digits) return "this is too small for a number; the smallest is 4.9e-324";
  int fewest = fewest_digits(value, arena);
  if ((int)strlen(digits) < fewest || has_digits(value, fewest, digits, arena)) return NULL;
  return has_digits(value, MOST_DIGITS, digits, arena) ? NULL : excess_of(value, arena);
}

const char *numeral_fault(const Syntax *number, const Dialect *dialect, Arena *arena) {
  const char *text = arena_strndup(arena, number->text, (size_t)number->length);
  bool is_loose = dialect_has(dialect, FEATURE_LOOSE_NUMBERS);
  errno = 0;
  long long integer = integer_of(text);
  if (numeral_is_integer(number, dialect)) return errno ? "an int has only 64 bits" : NULL;
  if (!is_hexadecimal(text)) return is_loose ? NULL : decimal_fault(text, arena);
  if (errno) return "a hexadecimal number goes up to 0x7FFFFFFFFFFFFFFF";
  double value = (double)integer;
  return is_loose || (value < 0x1p63 && (long long)value == integer) ? NULL
                                                                     : excess_of(value, arena);
}
