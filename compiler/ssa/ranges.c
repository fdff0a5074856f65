#include "ssa/ranges.h"

#include <math.h>

#include "ssa/thresholds.h"

static const Range ANY = {-INFINITY, INFINITY};
static const double LARGEST_SIZE = 0x1p48;

Range range_of_operation(Op op, Range a, Range b) {
  if (op == OP_WORD_AND && (a.least >= 0 || b.least >= 0))
    return (Range){0, fmin(a.least >= 0 ? a.most : INFINITY, b.least >= 0 ? b.most : INFINITY)};
  if (!range_is_exact(a) || !range_is_exact(b)) return ANY;
  double size = fmax(a.most, -a.least) * fmax(b.most, -b.least);
  bool are_natural = a.least >= 0 && b.least >= 0;
  switch (op) {
  case OP_WORD_ADD: return (Range){a.least + b.least, a.most + b.most};
  case OP_WORD_SUBTRACT: return (Range){a.least - b.most, a.most - b.least};
  case OP_WORD_MULTIPLY: return size > 0x1p52 ? ANY : (Range){are_natural ? 0 : -size, size};
  case OP_WORD_OR:
  case OP_WORD_XOR: return are_natural ? (Range){0, a.most + b.most} : ANY;
  case OP_WORD_QUOTIENT: return are_natural ? (Range){0, floor(a.most / fmax(b.least, 1))} : ANY;
  case OP_WORD_REMAINDER: return are_natural ? (Range){0, fmin(a.most, b.most)} : ANY;
  default: return ANY;
  }
}

/* Of a word that has as many bytes as the last operand says. */
static Range range_of_bytes(const Instr *word) {
  const Instr *size = word->args.items[word->args.count - 1];
  if (size->op != OP_CONSTANT || size->detail.word < 1 || size->detail.word > 6) return ANY;
  double count = ldexp(1, 8 * (int)size->detail.word);
  return word->op == OP_SIGNED ? (Range){-count / 2, count / 2 - 1} : (Range){0, count - 1};
}

static Range range_of_shift(Range word, const Instr *count) {
  if (count->op != OP_CONSTANT || !(count->detail.number >= 1 && count->detail.number < 64))
    return ANY;
  double most = ldexp(word.least >= 0 ? word.most : 0x1p64, -(int)count->detail.number);
  return most <= 0x1p52 ? (Range){0, floor(most)} : ANY;
}

static Range range_within(const Instr *word, size_t depth) {
  Instr *const *args = word->args.items;
  double value = (double)word->detail.word;
  switch (depth ? word->op : OP_PARAM) {
  case OP_CONSTANT: return fabs(value) <= 0x1p52 ? (Range){value, value} : ANY;
  case OP_WIDEN: return (Range){0, 1};
  case OP_LENGTH:
  case OP_SIZE: return (Range){0, LARGEST_SIZE};
  case OP_STEPS:
  case OP_CHARACTERS:
  case OP_BLOCK_SIZE:
  case OP_POSITION:
  case OP_WORD_POSITION: return (Range){-1, LARGEST_SIZE};
  case OP_BITS:
  case OP_BITS_AT:
  case OP_LOAD_BITS:
  case OP_LOW:
  case OP_SIGNED: return range_of_bytes(word);
  case OP_WORD_SHIFT: return range_of_shift(range_within(args[0], depth - 1), args[1]);
  case OP_PARAM: return ANY;
  default:
    if (word->op < OP_ADD || word->args.count != 2 || args[0]->rep != REP_WORD ||
        args[1]->rep != REP_WORD)
      return ANY;
    return range_of_operation(word->op, range_within(args[0], depth - 1),
                              range_within(args[1], depth - 1));
  }
}

Range range_of_word(const Instr *word) { return range_within(word, RANGE_DEPTH); }

Range range_of_number(const Instr *number) {
  Detail detail = number->detail;
  if (number->op == OP_CONSTANT) {
    bool is_whole =
        detail.number == trunc(detail.number) && (detail.number != 0 || !signbit(detail.number));
    return is_whole ? (Range){detail.number, detail.number} : ANY;
  }
  if (number->op != OP_TO_NUMBER) return ANY;
  Range range = range_of_word(number->args.items[0]);
  if (!detail.word) return range;
  double most = ldexp(1, (int)detail.word);
  return (Range){fmax(range.least, detail.kinds == NUMBER_NOT_NEGATIVE ? 0 : -most),
                 fmin(range.most, most)};
}

Detail detail_of_range(Range range) {
  Detail detail = {.word = 1, .kinds = range.least >= 0 ? NUMBER_NOT_NEGATIVE : 0};
  while (ldexp(1, (int)detail.word) < fmax(range.most, -range.least)) detail.word++;
  return detail;
}
