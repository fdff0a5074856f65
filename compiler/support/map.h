/* A hash map from byte strings to pointers. `Map map = {.arena = arena}` is empty. It cannot be
 * iterated, so hashing never decides the order of any output. */
#ifndef EOC_SUPPORT_MAP_H
#define EOC_SUPPORT_MAP_H

#include <stdint.h>

#include "support/arena.h"

typedef struct MapEntry MapEntry;

typedef struct Map {
  Arena *arena;
  MapEntry *entries;
  size_t count, capacity;
} Map;

/* A missing key gives NULL. Keys are copied. */
void *map_get(const Map *map, const char *key);
void map_put(Map *map, const char *key, void *value);
void *map_get_bytes(const Map *map, const void *key, size_t length);
void map_put_bytes(Map *map, const void *key, size_t length, void *value);

/* 64-bit FNV-1a. */
uint64_t hash_bytes(const void *data, size_t length);

#endif
