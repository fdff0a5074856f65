/* Expansions for parts of bytes, of text and of blocks of memory. Each tests its range with words,
 * so that a loop can share the tests or hoist them. */
#include "lower/expansions.h"

typedef void Check(const Run *run, Instr *condition);

static Instr *whole(const Run *run, Check *check, Instr *number) {
  Instr *value = DO(OP_WHOLE_PART, number);
  check(run, DO(OP_IS_WHOLE, number, value));
  return value;
}

static Instr *is_not_negative(const Run *run, Instr *value) {
  return DO(OP_NOT, DO(OP_WORD_LESS, value, word(run, 0)));
}

/* The limit is not negative. */
static void check_range(const Run *run, Check *check, Instr *start, Instr *count, Instr *limit) {
  check(run, DO(OP_NOT, DO(OP_WORD_BELOW, limit, count)));
  check(run, DO(OP_NOT, DO(OP_WORD_BELOW, DO(OP_WORD_SUBTRACT, limit, count), start)));
}

/* Bytes */

static Instr *expand_concat(const Run *run) {
  return DO(OP_CONCAT, run->operands[0], run->operands[1]);
}

static Instr *expand_slice(const Run *run) {
  Instr *start = whole(run, require, run->operands[0]);
  Instr *count = whole(run, require, run->operands[1]);
  check_range(run, require, start, count, DO(OP_SIZE, run->operands[2]));
  return DO(OP_SLICE, run->operands[2], start, count);
}

static Instr *expand_exceeds(const Run *run) {
  usually(run, DO(OP_NOT, DO(OP_GREATER, DO(OP_ADD, run->operands[0], run->operands[1]),
                             run->operands[2])));
  return constant_truth(run->lowering->code, false);
}

/* Text */

static Instr *characters_of(const Run *run, Instr *text) {
  Instr *count = DO(OP_CHARACTERS, text);
  usually(run, is_not_negative(run, count));
  return count;
}

/* A function that cannot fail gives -1 too. */
static Instr *expand_characters(const Run *run) {
  Instr *count = DO(OP_CHARACTERS, run->operands[0]);
  if (run->atom->purity != PURITY_SAFE) require(run, is_not_negative(run, count));
  return DO(OP_TO_NUMBER, count);
}

static Instr *expand_substring(const Run *run) {
  Instr *start = whole(run, usually, run->operands[0]);
  Instr *count = whole(run, usually, run->operands[1]);
  check_range(run, usually, start, count, characters_of(run, run->operands[2]));
  return DO(OP_SUBSTRING, run->operands[2], start, count);
}

static Instr *expand_has_substring(const Run *run) {
  expand_substring(run);
  return constant_truth(run->lowering->code, true);
}

static Instr *expand_character_place(const Run *run) {
  Instr *count = DO(OP_CHARACTERS, run->operands[1]);
  require(run, is_not_negative(run, count));
  return DO(OP_TO_NUMBER, DO(OP_POSITION, run->operands[0], count));
}

/* Unlike a place, the position does not count from the end. */
static Instr *expand_character(const Run *run) {
  Instr *position = whole(run, usually, run->operands[0]);
  usually(run, DO(OP_WORD_BELOW, position, characters_of(run, run->operands[1])));
  return DO(OP_SUBSTRING, run->operands[1], position, word(run, 1));
}

static Instr *expand_position(const Run *run) {
  Instr *length = whole(run, usually, run->operands[1]);
  usually(run, DO(OP_WORD_BELOW, length, word(run, INT64_C(1) << 47)));
  Instr *position = DO(OP_POSITION, run->operands[0], length);
  usually(run, is_not_negative(run, position));
  return DO(OP_TO_NUMBER, position);
}

/* Blocks. The first operand is the id, and the fractions of the others are dropped. */

static Instr *size_of_block(const Run *run) {
  Instr *size = DO(OP_BLOCK_SIZE, run->operands[0]);
  require(run, is_not_negative(run, size));
  return size;
}

static Instr *expand_block_size(const Run *run) { return DO(OP_TO_NUMBER, size_of_block(run)); }

/* Most blocks that are read whole hold a number, so that size gets code of its own. */
static Instr *expand_block_get(const Run *run) {
  Builder *builder = builder_of(run);
  Instr *sizes[] = {word(run, sizeof(double)), size_of_block(run)};
  Instr *start = DO(OP_BLOCK_START, run->operands[0]);
  Block *other = build_branch(builder, DO(OP_WORD_EQUAL, sizes[1], sizes[0]), BRANCH_EVEN);
  Join data = {0};
  join_add(builder, &data, DO(OP_LOAD, start, word(run, 0), sizes[0]));
  builder->block = other;
  join_add(builder, &data, DO(OP_LOAD, start, word(run, 0), sizes[1]));
  return join_end(builder, &data);
}

static Instr *expand_block_read(const Run *run) {
  Instr *offset = DO(OP_WHOLE_PART, run->operands[1]);
  Instr *count = DO(OP_WHOLE_PART, run->operands[2]);
  check_range(run, require, offset, count, size_of_block(run));
  return DO(OP_LOAD, DO(OP_BLOCK_START, run->operands[0]), offset, count);
}

static Instr *write_block(const Run *run, Check *check) {
  Instr *offset = DO(OP_WHOLE_PART, run->operands[1]);
  check_range(run, check, offset, DO(OP_SIZE, run->operands[2]), size_of_block(run));
  DO(OP_STORE, DO(OP_BLOCK_START, run->operands[0]), offset, run->operands[2]);
  return constant_truth(run->lowering->code, true);
}

static Instr *expand_block_write(const Run *run) { return write_block(run, require); }
static Instr *expand_growing_write(const Run *run) { return write_block(run, usually); }

static Instr *expand_block_outgrown(const Run *run) {
  usually(run, DO(OP_NOT, DO(OP_WORD_BELOW, size_of_block(run), DO(OP_SIZE, run->operands[1]))));
  return constant_truth(run->lowering->code, false);
}

const Expansion PART_EXPANSIONS[] = {
    {"concat", "vvv", .expand = expand_concat},
    {"slice", "vnnv", .expand = expand_slice},
    {"exceeds", "tnnn", .expand = expand_exceeds},
    {"characters", "nv", .expand = expand_characters},
    {"substring", "vnnv", .expand = expand_substring},
    {"has-substring", "tnnv", .expand = expand_has_substring},
    {"character-place", "nnv", .expand = expand_character_place},
    {"character", "vnv", .expand = expand_character},
    {"position", "nnn", .expand = expand_position},
    {"block-size", "nn", .expand = expand_block_size},
    {"block-get", "vn", .expand = expand_block_get},
    {"block-read", "vnnn", .expand = expand_block_read},
    {"block-write", "tnnv", .expand = expand_block_write},
    {"growing-write", "tnnv", .expand = expand_growing_write},
    {"block-outgrown", "tnv", .expand = expand_block_outgrown},
    {0},
};
