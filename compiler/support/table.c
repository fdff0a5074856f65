#include "support/table.h"

typedef struct TableEntry {
  uint64_t key;
  void *value;
} TableEntry;

static TableEntry *probe(const Table *table, uint64_t key) {
  for (size_t i = hash_word(hash_word(0, key), 0);; i++) {
    TableEntry *entry = &table->entries[i & (table->capacity - 1)];
    if (!entry->key || entry->key == key) return entry;
  }
}

static void grow(Table *table, Arena *arena) {
  Table old = *table;
  table->capacity = old.capacity ? old.capacity * 2 : 64;
  table->entries = ARENA_ARRAY(arena, TableEntry, table->capacity);
  for (size_t i = 0; i < old.capacity; i++)
    if (old.entries[i].key) *probe(table, old.entries[i].key) = old.entries[i];
}

void **table_at(Table *table, Arena *arena, uint64_t key) {
  if (table->count * 4 >= table->capacity * 3) grow(table, arena);
  TableEntry *entry = probe(table, key);
  table->count += !entry->key;
  entry->key = key;
  return &entry->value;
}
