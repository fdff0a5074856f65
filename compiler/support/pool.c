/* Every pass builds a tree of small nodes and frees the one before it, and malloc spends a third of
 * the front end's time on that. So small blocks are cut from a slab in order, which also keeps a
 * tree together in memory, and a slab is freed with its last block. A few freed blocks of each size
 * are kept for the short-lived values of XPath, which would otherwise thin the slabs out. */
#include "support/pool.h"

#include <libxml/parser.h>
#include <stdint.h>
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

enum { SLAB_WORDS = 4096, MOST_SPARES = 128 };

/* The libraries keep nothing that needs more alignment than a word has. */
typedef union Word {
  struct {
    uint32_t size, offset; /* in words; the offset is from the slab's start, or 0 without a slab */
  } header;                /* the word before each block */
  size_t blocks;           /* the first word of a slab counts those in use or spare */
  union Word *next_spare;
  double number;
} Word;

typedef struct Spares {
  Word *first;
  size_t count;
} Spares;

static struct {
  Word *slab; /* counts as a block of its own while it is being cut */
  uint32_t used;
  Spares spares[LARGEST_POOLED / sizeof(Word) + 1]; /* by size */
} pool;

static uint32_t words_for(size_t size) {
  if (size / sizeof(Word) >= UINT32_MAX - 1) exit_for_memory();
  return size ? (uint32_t)((size + sizeof(Word) - 1) / sizeof(Word)) : 1;
}

static Word *resize_large(Word *start, uint32_t words) {
  start = realloc(start, sizeof(Word) * (words + 1));
  if (!start) exit_for_memory();
  *start = (Word){.header = {words, 0}};
  return start + 1;
}

static void leave(Word *slab) {
  if (slab && --slab->blocks == 0) free(slab);
}

static Word *cut(uint32_t words) {
  if (!pool.slab || pool.used + words >= SLAB_WORDS) {
    leave(pool.slab);
    pool.slab = resize_large(NULL, SLAB_WORDS - 1) - 1;
    pool.slab->blocks = pool.used = 1;
  }
  Word *start = pool.slab + pool.used;
  *start = (Word){.header = {words, pool.used}};
  pool.used += words + 1;
  pool.slab->blocks++;
  return start + 1;
}

static void *allocate(size_t size) {
  uint32_t words = words_for(size);
  if (words > LARGEST_POOLED / sizeof(Word)) return resize_large(NULL, words);
  Spares *spares = &pool.spares[words];
  Word *block = spares->first;
  if (!block) return cut(words);
  *spares = (Spares){block->next_spare, spares->count - 1};
  return block;
}

static void release(void *memory) {
  Word *block = memory;
  if (!block) return;
  Word *start = block - 1;
  Spares *spares = start->header.offset ? &pool.spares[start->header.size] : NULL;
  if (!spares) {
    free(start);
  } else if (spares->count == MOST_SPARES) {
    leave(start - start->header.offset);
  } else {
    block->next_spare = spares->first;
    *spares = (Spares){block, spares->count + 1};
  }
}

static void *resize(void *memory, size_t size) {
  Word *block = memory;
  if (!block) return allocate(size);
  size_t old_size = block[-1].header.size * sizeof(Word);
  if (size <= old_size) return block;
  if (!block[-1].header.offset) return resize_large(block - 1, words_for(size));
  void *larger = memcpy(allocate(size), block, old_size);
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
