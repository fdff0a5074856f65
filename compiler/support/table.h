/* A hash table from non-zero words to pointers, for the solver's inner loop, where a Map's keys
 * would cost more than the rest. A zeroed Table is empty. */
#ifndef EOC_SUPPORT_TABLE_H
#define EOC_SUPPORT_TABLE_H

#include <stdint.h>

#include "support/arena.h"

typedef struct Table {
  struct TableEntry *entries;
  size_t count, capacity;
} Table;

/* Where the value of a key is kept, NULL at first. It stays there until the next call. */
void **table_at(Table *table, Arena *arena, uint64_t key);

/* Mixes a word into a hash. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
  return hash ^ (hash >> 29);
}

#endif
