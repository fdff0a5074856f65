/* Bounds on words, and on the numbers that are made from them, as far as the instructions that make
 * them show. */
#ifndef EOC_SSA_RANGES_H
#define EOC_SSA_RANGES_H

#include "ssa/ssa.h"

/* Both ends are infinite if nothing is known, or if a number may be a fraction or the negative
 * zero. */
typedef struct Range {
  double least, most;
} Range;

/* Whether a double holds each value, with a bit to spare for quotients. */
static inline bool range_is_exact(Range range) {
  return range.least >= -0x1p52 && range.most <= 0x1p52;
}

Range range_of_word(const Instr *word);
Range range_of_number(const Instr *number);

/* Of arithmetic on words. */
Range range_of_operation(Op op, Range a, Range b);

/* For a conversion to a number, whose operand is in an exact range. */
Detail detail_of_range(Range range);

#endif
