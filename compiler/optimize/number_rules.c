/* The simplifier's rules for numbers and words. A number that is known to be whole, and small
 * enough for a double to hold exactly, is computed with and compared as a word. */
#include <math.h>

#include "optimize/rules.h"
#include "ssa/ranges.h"

static Range range_at(const Instr *instr, size_t index) {
  return range_of_number(operand(instr, index));
}

/* NULL unless the operand is such a number. */
static Instr *as_small_word(const Instr *instr, size_t index) {
  const Instr *number = operand(instr, index);
  if (!range_is_exact(range_of_number(number))) return NULL;
  return number->op == OP_CONSTANT ? word_of(instr, (int64_t)number->detail.number)
                                   : instr_resolved(operand(number, 0));
}

static Instr *number_within(Simplifier *simplifier, Instr *word, Range range) {
  return MAKE_WITH(OP_TO_NUMBER, REP_NONE, detail_of_range(range), word);
}

/* Arithmetic */

/* A product with a negative factor could be the negative zero. */
static Instr *rewrite_arithmetic(Simplifier *simplifier, Instr *instr) {
  Instr *a = as_small_word(instr, 0);
  Instr *b = as_small_word(instr, 1);
  if (!a || !b) return NULL;
  Op op = instr->op == OP_ADD        ? OP_WORD_ADD
          : instr->op == OP_SUBTRACT ? OP_WORD_SUBTRACT
                                     : OP_WORD_MULTIPLY;
  Range first = range_at(instr, 0);
  Range second = range_at(instr, 1);
  if (op == OP_WORD_MULTIPLY && fmax(first.least, second.least) <= 0 &&
      fmin(first.least, second.least) < 0)
    return NULL;
  Range range = range_of_operation(op, first, second);
  return range_is_exact(range) ? number_within(simplifier, MAKE(op, a, b), range) : NULL;
}

static Instr *divided(Simplifier *simplifier, const Instr *division, Op op) {
  Instr *a = as_small_word(division, 0);
  Instr *b = as_small_word(division, 1);
  Range first = range_at(division, 0);
  Range second = range_at(division, 1);
  if (!a || !b || first.least < 0 || second.least < 1) return NULL;
  return number_within(simplifier, MAKE(op, a, b), range_of_operation(op, first, second));
}

static Instr *rewrite_remainder(Simplifier *simplifier, Instr *instr) {
  return divided(simplifier, instr, OP_WORD_REMAINDER);
}

static Instr *rewrite_rounding(Simplifier *simplifier, Instr *instr) {
  if (made_by(instr, 0, OP_TO_NUMBER)) return operand(instr, 0);
  const Instr *division = made_by(instr, 0, OP_DIVIDE);
  return division ? divided(simplifier, division, OP_WORD_QUOTIENT) : NULL;
}

static Instr *rewrite_whole_part(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  return as_small_word(instr, 0);
}

static Instr *rewrite_test_of_whole(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  const Instr *word = as_small_word(instr, 0);
  bool holds = word && (instr->args.count == 1 || word == operand(instr, 1));
  return holds ? constant_truth(code_of(instr), true) : NULL;
}

static Instr *rewrite_unsigned_number(Simplifier *simplifier, Instr *instr) {
  return range_of_word(operand(instr, 0)).least >= 0 ? MAKE(OP_TO_NUMBER, operand(instr, 0)) : NULL;
}

/* Comparisons */

static Instr *rewrite_comparison(Simplifier *simplifier, Instr *instr) {
  for (size_t i = 0; i < 2; i++) {
    if (source(instr, i, OP_CANONICAL)) instr->args.items[i] = source(instr, i, OP_CANONICAL);
    if (made_by(instr, i, OP_CONSTANT) && isnan(operand(instr, i)->detail.number))
      return constant_truth(code_of(instr), false);
  }
  Instr *a = as_small_word(instr, 0);
  Instr *b = as_small_word(instr, 1);
  if (!a || !b) return NULL;
  Range difference = range_of_operation(OP_WORD_SUBTRACT, range_at(instr, 0), range_at(instr, 1));
  if (difference.least >= 0 && (instr->op == OP_LESS || instr->op == OP_AT_LEAST))
    return constant_truth(code_of(instr), instr->op == OP_AT_LEAST);
  if (difference.least > 0 && instr->op == OP_EQUAL) return constant_truth(code_of(instr), false);
  if (instr->op == OP_EQUAL) return MAKE(OP_WORD_EQUAL, a, b);
  if (instr->op == OP_LESS) return MAKE(OP_WORD_LESS, a, b);
  if (instr->op == OP_GREATER) return MAKE(OP_WORD_LESS, b, a);
  return MAKE(OP_NOT,
              instr->op == OP_AT_MOST ? MAKE(OP_WORD_LESS, b, a) : MAKE(OP_WORD_LESS, a, b));
}

static Instr *rewrite_word_equal(Simplifier *simplifier, Instr *instr) {
  Code *code = code_of(instr);
  if (operand(instr, 0) == operand(instr, 1)) return constant_truth(code, true);
  if (made_by(instr, 0, OP_CONSTANT))
    return MAKE(OP_WORD_EQUAL, operand(instr, 1), operand(instr, 0));
  if (!made_by(instr, 1, OP_CONSTANT)) return NULL;
  int64_t word = operand(instr, 1)->detail.word;
  Instr *truth = source(instr, 0, OP_WIDEN);
  if (truth) return word == 1 ? truth : word ? constant_truth(code, false) : MAKE(OP_NOT, truth);
  const Instr *sum = made_by(instr, 0, OP_WORD_ADD);
  if (word || !sum || operand(sum, 1) != constant_word(code, 1)) return NULL;
  if (made_by(sum, 0, OP_LENGTH)) return constant_truth(code, false);
  if (!is_position(operand(sum, 0))) return NULL;
  return MAKE(OP_WORD_LESS, operand(sum, 0), constant_word(code, 0));
}

static Instr *rewrite_word_add(Simplifier *simplifier, Instr *instr) {
  if (!made_by(instr, 1, OP_CONSTANT)) return NULL;
  if (!operand(instr, 1)->detail.word) return operand(instr, 0);
  const Instr *sum = made_by(instr, 0, OP_WORD_ADD);
  if (!sum || !made_by(sum, 1, OP_CONSTANT)) return NULL;
  return MAKE(OP_WORD_ADD, operand(sum, 0), MAKE(OP_WORD_ADD, operand(sum, 1), operand(instr, 1)));
}

static Instr *rewrite_low(Simplifier *simplifier, Instr *instr) {
  (void)simplifier;
  if (!made_by(instr, 1, OP_CONSTANT)) return NULL;
  int64_t size = operand(instr, 1)->detail.word;
  Range range = range_of_word(operand(instr, 0));
  bool fits = instr->op == OP_LOW && is_word_size(size) && range.least >= 0 &&
              range.most < ldexp(1, 8 * (int)size);
  return fits || size == sizeof(int64_t) ? operand(instr, 0) : NULL;
}

/* Positions */

static Instr *rewrite_position(Simplifier *simplifier, Instr *instr) {
  Instr *word = as_small_word(instr, 0);
  return word ? MAKE(OP_WORD_POSITION, word, operand(instr, 1)) : NULL;
}

static Instr *rewrite_word_position(Simplifier *simplifier, Instr *instr) {
  Code *code = code_of(instr);
  Instr *earlier = operand(instr, 0);
  if (!is_position(earlier) || operand(earlier, 1) != operand(instr, 1)) return NULL;
  const Instr *is_outside = simplifier_find(simplifier, OP_WORD_LESS, (Detail){0},
                                            OPERANDS(earlier, constant_word(code, 0)));
  return is_outside == constant_truth(code, false) ? earlier : NULL;
}

Rule *const NUMBER_RULES[OP_COUNT] = {
    [OP_ADD] = rewrite_arithmetic,
    [OP_SUBTRACT] = rewrite_arithmetic,
    [OP_MULTIPLY] = rewrite_arithmetic,
    [OP_REMAINDER] = rewrite_remainder,
    [OP_FLOOR] = rewrite_rounding,
    [OP_TRUNCATE] = rewrite_rounding,
    [OP_WHOLE_PART] = rewrite_whole_part,
    [OP_IS_INTEGER] = rewrite_test_of_whole,
    [OP_FITS_WORD] = rewrite_test_of_whole,
    [OP_IS_WHOLE] = rewrite_test_of_whole,
    [OP_IS_EXACTLY] = rewrite_test_of_whole,
    [OP_UNSIGNED_NUMBER] = rewrite_unsigned_number,
    [OP_LESS] = rewrite_comparison,
    [OP_GREATER] = rewrite_comparison,
    [OP_AT_MOST] = rewrite_comparison,
    [OP_AT_LEAST] = rewrite_comparison,
    [OP_EQUAL] = rewrite_comparison,
    [OP_WORD_EQUAL] = rewrite_word_equal,
    [OP_WORD_ADD] = rewrite_word_add,
    [OP_LOW] = rewrite_low,
    [OP_SIGNED] = rewrite_low,
    [OP_POSITION] = rewrite_position,
    [OP_WORD_POSITION] = rewrite_word_position,
};
