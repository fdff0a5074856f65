/* Seeded operands that lean toward the edges. */
#ifndef PROPERTIES_OPERANDS_H
#define PROPERTIES_OPERANDS_H

#include "eo/actors.h"

enum { MOST_OPERANDS = 5, LONGEST_BYTES = 512 };

typedef struct Bytes {
  uint8_t data[LONGEST_BYTES];
  size_t size;
} Bytes;

typedef struct Chance {
  uint64_t state;
  Bytes latest; /* data, which the next may repeat, or match in size */
  char latest_letter;
} Chance;

/* The letters of operands:
 *
 *   n        a number          f  a boolean        b  any bytes
 *   1 to 8   so many bytes     t  text, which may be invalid
 *   k        a small count     T  a tuple          o  data or a tuple
 *   d        text that is a decimal number, or nearly
 *
 * An operand of a fixed size now and then has another, and `*fits` is then cleared. Data comes as
 * any of the kinds that can have its bytes, which go to `bytes`. */
EoValue operand_new(Eo *eo, Chance *chance, char letter, Bytes *bytes, bool *fits);

void bytes_add(Bytes *bytes, const void *data, size_t size);

/* The low `size` bytes, big-endian. */
void bytes_add_word(Bytes *bytes, uint64_t word, size_t size);

#endif
