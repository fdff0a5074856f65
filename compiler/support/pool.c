/* Every pass builds a tree of small nodes and frees the one before it, and malloc spends a third of
 * the front end's time on that. So small blocks come from an arena and go back to a list by size.
 * Each block follows a header with its size. */
#include "support/pool.h"

#include <libxml/parser.h>
#include <stdlib.h>
#include <string.h>
#include <tree_sitter/api.h>

#include "support/arena.h"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define WATCHED
#endif
#endif

/* AddressSanitizer has to see every block. */
#if defined(WATCHED) || defined(__SANITIZE_ADDRESS__)
enum { LARGEST_POOLED = 0 };
#else
enum { LARGEST_POOLED = 256 };
#endif

enum { SLAB_SIZE = 1 << 16 };

/* The libraries keep nothing that needs more alignment than these. */
typedef union Word {
  size_t size;
  union Word *next_free;
  double number;
} Word;

static struct {
  Arena slabs;
  Word *next, *end;
  Word *free_blocks[LARGEST_POOLED / sizeof(Word) + 1]; /* by their size in words */
} pool;

static void *resize_large(Word *header, size_t size) {
  header = realloc(header, sizeof *header + size);
  if (!header) exit_for_memory();
  header->size = size;
  return header + 1;
}

static void *allocate(size_t size) {
  if (!size) size = 1;
  if (size > LARGEST_POOLED) return resize_large(NULL, size);
  size_t words = (size + sizeof(Word) - 1) / sizeof(Word);
  Word *block = pool.free_blocks[words];
  if (block) {
    pool.free_blocks[words] = block->next_free;
    return block;
  }
  if (!pool.next || (size_t)(pool.end - pool.next) <= words) {
    pool.next = arena_alloc(&pool.slabs, SLAB_SIZE);
    pool.end = pool.next + SLAB_SIZE / sizeof(Word);
  }
  pool.next->size = words * sizeof(Word);
  block = pool.next + 1;
  pool.next = block + words;
  return block;
}

static void release(void *memory) {
  Word *block = memory;
  if (!block) return;
  if (block[-1].size > LARGEST_POOLED) {
    free(block - 1);
    return;
  }
  Word **list = &pool.free_blocks[block[-1].size / sizeof(Word)];
  block->next_free = *list;
  *list = block;
}

static void *resize(void *memory, size_t size) {
  Word *block = memory;
  if (!block) return allocate(size);
  if (size <= block[-1].size) return block;
  if (block[-1].size > LARGEST_POOLED) return resize_large(block - 1, size);
  void *larger = memcpy(allocate(size), block, block[-1].size);
  release(block);
  return larger;
}

static void *allocate_zeroed(size_t count, size_t each) {
  size_t size = 0;
  if (__builtin_mul_overflow(count, each, &size)) exit_for_memory();
  return memset(allocate(size), 0, size);
}

static char *duplicate(const char *text) {
  size_t size = strlen(text) + 1;
  return memcpy(allocate(size), text, size);
}

void pool_install(void) {
  xmlMemSetup(release, allocate, resize, duplicate);
  xmlInitParser();
  ts_set_allocator(allocate, allocate_zeroed, resize, release);
}
