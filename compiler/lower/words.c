/* Expansions for bytes that fit a word, and for integers. Where the sizes turn out to be known,
 * their tests fold away. */
#include "lower/expansions.h"

static Instr *expand_same(const Run *run) { return run->operands[0]; }
static Instr *expand_size(const Run *run) {
  return DO(OP_TO_NUMBER, DO(OP_SIZE, run->operands[0]));
}

static Instr *expand_has_eight_bytes(const Run *run) {
  return DO(OP_WORD_EQUAL, DO(OP_SIZE, run->operands[0]), word(run, sizeof(double)));
}

static Instr *expand_truth(const Run *run) {
  Code *code = run->lowering->code;
  Instr *truth = constant_of(code, OP_BOOLEAN, REP_VALUE, (Detail){0}, constant_truth(code, true));
  return DO(OP_BYTES_EQUAL, run->operands[0], truth);
}

/* For an atom that leaves its operand alone after any NaN, which therefore equals no bytes. */
static Instr *expand_ordered_equals(const Run *run) {
  return DO(OP_NUMBER_EQUALS, DO(OP_CANONICAL, run->operands[0]), run->operands[1]);
}

static Instr *fits_word(const Run *run, Instr *size) {
  return DO(OP_WORD_BELOW, DO(OP_WORD_ADD, size, word(run, -1)), word(run, sizeof(int64_t)));
}

/* The operands that are data, as words without a sign. */
typedef struct Words {
  Instr *size;
  Instr *of[2];
} Words;

/* Unless the function takes any bytes, it fails for two sizes. */
static Words words_of(const Run *run, size_t count) {
  Words words = {DO(OP_SIZE, run->operands[0]), {0}};
  if (count == 2) {
    Instr *other = DO(OP_SIZE, run->operands[1]);
    (run->atom->purity == PURITY_SAFE ? usually : require)(run,
                                                           DO(OP_WORD_EQUAL, words.size, other));
    words.size = DO(OP_EITHER, words.size, other);
  }
  usually(run, fits_word(run, words.size));
  for (size_t i = 0; i < count; i++) words.of[i] = DO(OP_BITS, run->operands[i], words.size);
  return words;
}

static Instr *expand_binary(const Run *run) {
  Words words = words_of(run, 2);
  return DO(OP_PACK, DO(run->op, words.of[0], words.of[1]), words.size);
}

static Instr *expand_not(const Run *run) {
  Words words = words_of(run, 1);
  return DO(OP_PACK, DO(OP_WORD_XOR, words.of[0], word(run, -1)), words.size);
}

static Instr *expand_shift(const Run *run) {
  Words words = words_of(run, 1);
  return DO(OP_PACK, DO(OP_WORD_SHIFT, words.of[0], run->operands[1]), words.size);
}

static Instr *expand_division(const Run *run) {
  require(run, DO(OP_NOT, DO(OP_WORD_EQUAL, run->operands[1], word(run, 0))));
  return DO(run->op, run->operands[0], run->operands[1]);
}

static Instr *expand_greater(const Run *run) {
  return DO(OP_WORD_LESS, run->operands[1], run->operands[0]);
}
static Instr *expand_at_most(const Run *run) { return DO(OP_NOT, expand_greater(run)); }

static Instr *expand_at_least(const Run *run) {
  return DO(OP_NOT, DO(OP_WORD_LESS, run->operands[0], run->operands[1]));
}

static Instr *expand_integer(const Run *run) {
  require(run, DO(OP_FITS_WORD, run->operands[0]));
  return DO(OP_WHOLE_PART, run->operands[0]);
}

static Instr *expand_nearest_integer(const Run *run) {
  usually(run, DO(OP_FITS_WORD, run->operands[0]));
  return DO(OP_WHOLE_PART, run->operands[0]);
}

/* The second operand is the size of a narrow integer. */
static Instr *width_of(const Run *run) {
  Instr *size = DO(OP_WHOLE_PART, run->operands[1]);
  usually(run, DO(OP_IS_WHOLE, run->operands[1], size));
  usually(run, fits_word(run, size));
  return size;
}

/* Bytes without a sign are extended from the whole word, which changes nothing. */
static Instr *expand_widen(const Run *run) {
  Instr *size = width_of(run);
  require(run, DO(OP_WORD_EQUAL, DO(OP_SIZE, run->operands[0]), size));
  Instr *whole = word(run, sizeof(int64_t));
  Instr *extension =
      DO(OP_WORD_MULTIPLY, DO(OP_WORD_SUBTRACT, whole, size), DO(OP_WIDEN, run->operands[2]));
  return DO(OP_SIGNED, DO(OP_BITS, run->operands[0], size), DO(OP_WORD_SUBTRACT, whole, extension));
}

static Instr *expand_narrow(const Run *run) { return DO(OP_PACK, run->operands[0], width_of(run)); }

const Expansion WORD_EXPANSIONS[] = {
    {"same", "vv", .expand = expand_same},
    {"same", "nn", .expand = expand_same},
    {"same", "tt", .expand = expand_same},
    {"size", "nv", .expand = expand_size},
    {"has-eight-bytes", "tv", .expand = expand_has_eight_bytes},
    {"truth", "tv", .expand = expand_truth},
    {"ordered-equals", "tnv", .expand = expand_ordered_equals},
    {"word-and", "vvv", expand_binary, .op = OP_WORD_AND},
    {"word-or", "vvv", expand_binary, .op = OP_WORD_OR},
    {"word-xor", "vvv", expand_binary, .op = OP_WORD_XOR},
    {"word-not", "vv", .expand = expand_not},
    {"word-shift", "vvn", .expand = expand_shift},
    {"signed-divide", "www", expand_division, .op = OP_SIGNED_DIVIDE},
    {"unsigned-divide", "www", expand_division, .op = OP_UNSIGNED_DIVIDE},
    {"word-greater", "tww", .expand = expand_greater},
    {"word-at-most", "tww", .expand = expand_at_most},
    {"word-at-least", "tww", .expand = expand_at_least},
    {"integer", "wn", .expand = expand_integer},
    {"nearest-integer", "wn", .expand = expand_nearest_integer},
    {"widened", "wvnt", .expand = expand_widen},
    {"narrowed", "vwn", .expand = expand_narrow},
    {0},
};
