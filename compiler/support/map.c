#include "support/map.h"

#include <string.h>

struct MapEntry {
  const void *key;
  size_t length;
  uint64_t hash;
  void *value;
};

uint64_t hash_bytes(const void *data, size_t length) {
  const unsigned char *bytes = data;
  uint64_t hash = 0xcbf29ce484222325U;
  for (size_t i = 0; i < length; i++) hash = (hash ^ bytes[i]) * 0x100000001b3U;
  return hash;
}

/* The entry that holds the key, or the free one where it belongs. */
static MapEntry *probe(const Map *map, const void *key, size_t length, uint64_t hash) {
  for (size_t i = hash ^ (hash >> 32);; i++) {
    MapEntry *entry = &map->entries[i & (map->capacity - 1)];
    if (!entry->key) return entry;
    if (entry->hash == hash && entry->length == length && memcmp(entry->key, key, length) == 0)
      return entry;
  }
}

static void grow(Map *map) {
  Map old = *map;
  map->capacity = old.capacity ? old.capacity * 2 : 8;
  map->entries = ARENA_ARRAY(map->arena, MapEntry, map->capacity);
  for (size_t i = 0; i < old.capacity; i++) {
    MapEntry *entry = &old.entries[i];
    if (entry->key) *probe(map, entry->key, entry->length, entry->hash) = *entry;
  }
}

void *map_get_bytes(const Map *map, const void *key, size_t length) {
  return map->count ? probe(map, key, length, hash_bytes(key, length))->value : NULL;
}

void map_put_bytes(Map *map, const void *key, size_t length, void *value) {
  if (map->count * 2 >= map->capacity) grow(map);
  uint64_t hash = hash_bytes(key, length);
  MapEntry *entry = probe(map, key, length, hash);
  if (!entry->key) {
    *entry = (MapEntry){arena_strndup(map->arena, key, length), length, hash, NULL};
    map->count++;
  }
  entry->value = value;
}

void *map_get(const Map *map, const char *key) { return map_get_bytes(map, key, strlen(key)); }

void map_put(Map *map, const char *key, void *value) {
  map_put_bytes(map, key, strlen(key), value);
}
