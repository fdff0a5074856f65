/* A growable array in an arena. `VECTOR(T) v = {0}` is empty. */
#ifndef EOC_SUPPORT_VECTOR_H
#define EOC_SUPPORT_VECTOR_H

#include <string.h>

#include "support/arena.h"

#define VECTOR(Type)                                                                               \
  struct {                                                                                         \
    Type *items;                                                                                   \
    size_t count, capacity;                                                                        \
  }

typedef VECTOR(const char *) Strings;

/* Returns the items of a vector, moved if there was no room for one more. */
static inline void *vector_room(Arena *arena, void *items, size_t count, size_t *capacity,
                                size_t item_size) {
  if (count < *capacity) return items;
  *capacity = count ? count * 2 : 4;
  void *larger = arena_alloc(arena, *capacity * item_size);
  if (count) memcpy(larger, items, count * item_size);
  return larger;
}

/* The item is evaluated first, so it may itself push to the vector. */
#define VECTOR_PUSH(arena, vector, ...)                                                            \
  do {                                                                                             \
    __typeof__(*(vector).items) pushed_ = (__VA_ARGS__);                                           \
    (vector).items =                                                                               \
        vector_room(arena, (vector).items, (vector).count, &(vector).capacity, sizeof pushed_);    \
    (vector).items[(vector).count++] = pushed_;                                                    \
  } while (0)

/* The vector is evaluated once, so what the body pushes to it is left out. */
#define FOR_EACH(item, vector)                                                                     \
  for (__typeof__((void)0, vector) item##_rest = (vector), *item##_once = &item##_rest;            \
       item##_once; item##_once = NULL)                                                            \
    for (__typeof__((void)0, *item##_rest.items) item;                                             \
         item##_rest.count && (item = *item##_rest.items, 1);                                      \
         item##_rest.items++, item##_rest.count--)

#endif
