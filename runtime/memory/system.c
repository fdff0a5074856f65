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

void *eo_system_pages(Eo *eo, size_t size) {
  EoHeap *heap = eo_heap(eo);
  void *memory = NULL;
  if (!allowed(eo, size) ||
      posix_memalign(&memory, size < HUGE_PAGE ? EO_PAGE_SIZE : HUGE_PAGE, size) != 0)
    return NULL;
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
