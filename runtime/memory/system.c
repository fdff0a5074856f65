#include "memory/system.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "instance/instance.h"

enum { HUGE_PAGE = 2 << 20 };

/* A large heap spends much of its time on page faults and misses in the TLB, unless it says so. */
static void ask_for_huge_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
  size_t lead = -(uintptr_t)memory % HUGE_PAGE;
  if (size >= lead + HUGE_PAGE)
    madvise((char *)memory + lead, (size - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
  (void)memory;
  (void)size;
#endif
}

static bool fits(const EoHeap *heap, size_t more) {
  return heap->size <= heap->limit && more <= heap->limit - heap->size;
}

static bool allowed(Eo *eo, size_t more) {
  if (!fits(eo_heap(eo), more)) eo_pages_release(eo, SIZE_MAX);
  return fits(eo_heap(eo), more);
}

void *eo_system_resize(Eo *eo, void *memory, size_t old_size, size_t new_size) {
  EoHeap *heap = eo_heap(eo);
  if (new_size > old_size && !allowed(eo, new_size - old_size)) return NULL;
  void *resized = realloc(memory, new_size ? new_size : 1);
  if (!resized) return NULL;
  heap->size += new_size - old_size;
  if (!memory) ask_for_huge_pages(resized, new_size);
  return resized;
}

/* An allocator that tags its pointers, as some do on aarch64, gives addresses that would be taken
 * for numbers. The instance came from it too, and so tells. Mapped memory has no tags. */
static bool has_tagged_pointers(const Eo *eo) { return eo_is_number(EO_VALUE(eo)); }

/* Lies just before the pages that were cut from it. */
typedef struct Mapping {
  void *start;
  size_t length;
} Mapping;

static void *take_pages(const Eo *eo, size_t alignment, size_t size) {
  void *memory = NULL;
  if (!has_tagged_pointers(eo)) return posix_memalign(&memory, alignment, size) ? NULL : memory;
  size_t length = alignment + size;
  char *start = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) return NULL;
  memory = start + alignment - (uintptr_t)start % alignment;
  ((Mapping *)memory)[-1] = (Mapping){start, length};
  return memory;
}

void eo_system_free_pages(Eo *eo, void *memory, size_t size) {
  eo_heap(eo)->size -= size;
  if (has_tagged_pointers(eo))
    munmap(((Mapping *)memory)[-1].start, ((Mapping *)memory)[-1].length);
  else
    free(memory);
}

void *eo_system_pages(Eo *eo, size_t size) {
  EoHeap *heap = eo_heap(eo);
  if (!allowed(eo, size)) return NULL;
  void *memory = take_pages(eo, size < HUGE_PAGE ? EO_PAGE_SIZE : HUGE_PAGE, size);
  if (!memory) return NULL;
  ask_for_huge_pages(memory, size);
  heap->size += size;
  uintptr_t start = (uintptr_t)memory;
  if (!heap->lowest || start < heap->lowest) heap->lowest = start;
  if (start + size > heap->highest) heap->highest = start + size;
  return memory;
}

void eo_system_free(Eo *eo, void *memory, size_t size) {
  eo_heap(eo)->size -= size;
  free(memory);
}
