/* A changed byte seldom leaves a program that parses, so most mutations work on words and lines,
 * which reaches the stages after the parser. */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// NOLINTBEGIN(readability-identifier-naming)
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
// NOLINTEND(readability-identifier-naming)

enum { LONGEST_PIECE = 256 };

typedef struct Piece {
  size_t start, size;
} Piece;

static bool is_in_word(uint8_t byte) { return !strchr(" \n.()[]<>\"=,", byte); }
static bool is_in_path(uint8_t byte) { return !strchr(" \n()[]<>\"=,", byte); }
static bool is_in_line(uint8_t byte) { return byte != '\n'; }

static Piece pick(const uint8_t *data, size_t size, bool (*is_in)(uint8_t), unsigned *seed) {
  size_t start = (size_t)rand_r(seed) % size;
  while (start < size && !is_in(data[start])) start++;
  size_t end = start;
  while (start && is_in(data[start - 1])) start--;
  while (end < size && is_in(data[end])) end++;
  return (Piece){start, end - start};
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
  static bool (*const kinds[])(uint8_t) = {is_in_word, is_in_word, is_in_path, is_in_line, NULL};
  bool (*is_in)(uint8_t) = kinds[(size_t)rand_r(&seed) % (sizeof kinds / sizeof *kinds)];
  if (!size || !is_in) return LLVMFuzzerMutate(data, size, room);
  Piece old = pick(data, size, is_in, &seed);
  Piece new = pick(data, size, is_in, &seed);
  if (is_in == is_in_line && new.start + new.size < size && rand_r(&seed) % 2) {
    old.size = 0; /* insert the line, with its end */
    new.size++;
  }
  if (new.size > LONGEST_PIECE || size - old.size + new.size > room)
    return LLVMFuzzerMutate(data, size, room);
  uint8_t copy[LONGEST_PIECE];
  memcpy(copy, data + new.start, new.size);
  memmove(data + old.start + new.size, data + old.start + old.size, size - old.start - old.size);
  memcpy(data + old.start, copy, new.size);
  return size - old.size + new.size;
}
