/* The literals of numbers. */
#ifndef EOC_PARSE_NUMERAL_H
#define EOC_PARSE_NUMERAL_H

#include "parse/dialect.h"

/* Whether the literal is a number that the dialect reads as an integer. */
bool numeral_is_integer(const Syntax *literal, const Dialect *dialect);

/* Why the dialect refuses a number, or NULL. */
const char *numeral_fault(const Syntax *number, const Dialect *dialect, Arena *arena);

/* Those of the integer, or of the nearest IEEE double. */
uint64_t numeral_bits(const Syntax *number, const Dialect *dialect, Arena *arena);

#endif
