/* The heap of one instance: pages of equal cells, and a generational collector that never moves.
 *
 * A mark that survives a collection means "old". A minor collection marks from the roots and
 * from old objects that have changed, and stops at anything old; a major one clears the marks
 * first. Nothing is swept: allocation bumps through the runs of unmarked cells. */
#ifndef EO_MEMORY_HEAP_H
#define EO_MEMORY_HEAP_H

#include "eo/instance.h"

typedef struct EoPage {
  uint8_t marks[EO_PAGE_SIZE / EO_GRANULE];
  struct EoPage *next;
  size_t cell_size;
  char *end;    /* past the last cell */
  char *cursor; /* unmarked cells below it have been allocated since the last collection */
  size_t old_cells;
  _Alignas(EO_GRANULE) char cells[];
} EoPage;

/* Bytes allocated between collections, and bytes made old between major ones. */
enum { EO_LEAST_BUDGET = 1 << 20, EO_MOST_BUDGET = 16 << 20, EO_LEAST_MAJOR = 1 << 20 };

enum { EO_RESTING = 4 << 20 };

/* The pages of one size class. Those before `current` have no room left. */
typedef struct EoClass {
  EoPage *first, *last_full, *current;
} EoClass;

/* Finds the page that an arbitrary address falls in. */
typedef struct EoPageEntry {
  uintptr_t number;
  EoPage *page;
} EoPageEntry;

typedef struct EoPageTable {
  EoPageEntry *entries;
  size_t count, capacity;
} EoPageTable;

typedef struct EoPointers {
  void **items;
  size_t count, capacity;
} EoPointers;

/* Bytes that several EoBytes share. The one that ends at `used` may append in place. */
typedef struct EoBuffer {
  const EoLayout *layout;
  size_t capacity, used;
  uint8_t data[];
} EoBuffer;

/* Bytes that are not shared begin where `owner` would be. */
static inline bool eo_holds_its_bytes(const EoBytes *bytes) {
  return bytes->data == (const uint8_t *)&bytes->owner;
}

/* An inner node of a trie. */
typedef struct EoBranch {
  const EoLayout *layout;
  uint32_t present, count; /* a bit for each child that exists, and how many do */
  EoValue children[];
} EoBranch;

enum { EO_LINE_NAME, EO_LINE_KEY, EO_LINE_VALUE, EO_LINE_VALUES };

typedef struct EoLine {
  EoValue values[EO_LINE_VALUES];
  uint32_t hash;
  uint32_t earlier, later, leap; /* other lines of the same name */
} EoLine;

/* See data/journal.h. */
typedef struct EoJournal {
  const EoLayout *layout;
  uint32_t capacity, length;
  uint32_t scanned; /* the collector has seen this many lines */
  uint32_t mask;
  size_t credit; /* changes to its tables that have not yet paid for a copy of it */
  EoLine lines[];
} EoJournal;

/* A count below 2^49 in a slot, which the collector takes for a number. */
static inline EoValue eo_count_value(size_t count) { return EO_NUMBER_OFFSET + count; }
static inline size_t eo_count_in(EoValue value) { return value - EO_NUMBER_OFFSET; }

typedef struct EoHeap {
  EoClass classes[EO_SIZE_CLASSES];
  EoPage *large; /* pages of one cell each, as long as it needs */
  EoPage *idle;  /* such pages that are free, and kept for a cell of about their size */
  EoPage *spare;
  char *fresh, *fresh_end; /* the part of the newest chunk that is not yet pages */
  EoPointers chunks;
  uintptr_t lowest, highest; /* all pages lie between these addresses */
  EoPageTable table;
  EoPointers grey; /* objects to scan; between collections, the old ones that changed */
  bool overflowed; /* `grey` could not grow, so every marked object must be scanned */
  bool stressed;   /* collect at every allocation */
  size_t size, limit;
  size_t allocated, budget; /* since the last collection, and until the next */
  size_t nursery;           /* the part of the budget that does not depend on the stack */
  size_t old, major_at;
  size_t resting; /* free bytes in the pages that rest */
  uint64_t collections;
} EoHeap;

void eo_heap_open(EoHeap *heap);
void eo_heap_close(Eo *eo);

_Noreturn void eo_fail_for_memory(Eo *eo) EO_COLD;

/* Memory for an object of any size in bytes. */
static inline void *eo_allocate_bytes(Eo *eo, size_t fixed, size_t count, size_t each) {
  if (EO_UNLIKELY(count > SIZE_MAX / 4 / each)) eo_fail_for_memory(eo);
  /* One byte more, so that a pointer just past the contents still keeps them alive. */
  return eo_allocate(eo, (fixed + count * each + sizeof(EoValue)) / sizeof(EoValue));
}

void eo_collect(Eo *eo, bool major);

/* Gives idle pages back to the system, until they make so many bytes. */
void eo_pages_release(Eo *eo, size_t least);

/* For the roots that an EoState holds. */
void eo_mark(Eo *eo, EoValue value);

/* Between the files of this folder. Those that take memory give NULL or false without. */
EoPage *eo_page_take(Eo *eo, size_t cell_size);
EoPage *eo_page_take_large(Eo *eo, size_t size);
EoPage *eo_page_find(const EoHeap *heap, uintptr_t address);
bool eo_pointers_push(Eo *eo, EoPointers *pointers, void *pointer);

/* Marks all that the grey objects lead to, and this one, which may be NULL. */
void eo_mark_from(Eo *eo, EoObject *object);

#endif
