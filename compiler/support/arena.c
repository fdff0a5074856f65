#include "support/arena.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/text.h"

enum { FIRST_CHUNK = 1024, CHUNK_SIZE = 64 * 1024 };

struct ArenaChunk {
  ArenaChunk *previous;
  max_align_t data[];
};

_Noreturn void exit_for_memory(void) {
  fputs("eoc: error: out of memory\n", stderr);
  exit(1);
}

static char *add_chunk(Arena *arena, size_t size) {
  ArenaChunk *chunk = calloc(1, sizeof *chunk + size);
  if (!chunk) exit_for_memory();
  chunk->previous = arena->chunks;
  arena->chunks = chunk;
  arena->taken += size;
  return (char *)chunk->data;
}

void *arena_alloc(Arena *arena, size_t size) {
  size = (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
  if (size > CHUNK_SIZE / 4) return add_chunk(arena, size);
  if (!arena->next || size > arena->left) {
    /* Many arenas stay small, so the chunks start small too. */
    size_t wanted = arena->taken + size > FIRST_CHUNK ? arena->taken + size : FIRST_CHUNK;
    arena->left = wanted < CHUNK_SIZE ? wanted : CHUNK_SIZE;
    arena->next = add_chunk(arena, arena->left);
  }
  void *memory = arena->next;
  arena->next += size;
  arena->left -= size;
  return memory;
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
  void *copy = arena_alloc(arena, size);
  if (size) memcpy(copy, data, size);
  return copy;
}

char *arena_strndup(Arena *arena, const char *text, size_t length) {
  char *copy = arena_alloc(arena, length + 1);
  if (length) memcpy(copy, text, length);
  return copy;
}

char *arena_strdup(Arena *arena, const char *text) {
  return arena_strndup(arena, text, strlen(text));
}

char *arena_printf(Arena *arena, const char *format, ...) {
  Text text = {.arena = arena};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&text, format, arguments);
  va_end(arguments);
  return text_string(&text);
}

void arena_free(Arena *arena) {
  while (arena->chunks) {
    ArenaChunk *previous = arena->chunks->previous;
    free(arena->chunks);
    arena->chunks = previous;
  }
  *arena = (Arena){0};
}

void arena_absorb(Arena *arena, Arena *other) {
  ArenaChunk **oldest = &other->chunks;
  while (*oldest) oldest = &(*oldest)->previous;
  *oldest = arena->chunks;
  arena->chunks = other->chunks;
  *other = (Arena){0};
}
