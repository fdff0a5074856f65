/* Memory that is released all at once. Everything the compiler builds lives in an arena, so no
 * pass holds ownership logic. Running out of memory ends the process with a message. */
#ifndef EOC_SUPPORT_ARENA_H
#define EOC_SUPPORT_ARENA_H

#include <stddef.h>

typedef struct ArenaChunk ArenaChunk;

/* A zeroed Arena is empty and ready to use. */
typedef struct Arena {
  ArenaChunk *chunks;
  char *next;
  size_t left;  /* of the chunk that `next` is in */
  size_t taken; /* from the system, in all */
} Arena;

/* Returns zeroed memory, aligned for any type. */
void *arena_alloc(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *data, size_t size);
char *arena_strndup(Arena *arena, const char *text, size_t length);
char *arena_strdup(Arena *arena, const char *text);
char *arena_printf(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
void arena_free(Arena *arena);

/* Makes all the memory of `other` that of `arena`, and leaves `other` empty. */
void arena_absorb(Arena *arena, Arena *other);

_Noreturn void exit_for_memory(void);

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (count)))

#endif
