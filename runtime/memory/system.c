#include "memory/system.h"

#include <stdlib.h>

#include "instance/instance.h"

static bool allowed(const EoHeap *heap, size_t more) {
  return heap->size <= heap->limit && more <= heap->limit - heap->size;
}

void *eo_system_resize(Eo *eo, void *memory, size_t old_size, size_t new_size) {
  EoHeap *heap = eo_heap(eo);
  if (new_size > old_size && !allowed(heap, new_size - old_size)) return NULL;
  void *resized = realloc(memory, new_size ? new_size : 1);
  if (resized) heap->size += new_size - old_size;
  return resized;
}

void *eo_system_pages(Eo *eo, size_t size) {
  EoHeap *heap = eo_heap(eo);
  void *memory = NULL;
  if (!allowed(heap, size) || posix_memalign(&memory, EO_PAGE_SIZE, size) != 0) return NULL;
  heap->size += size;
  return memory;
}

void eo_system_free(Eo *eo, void *memory, size_t size) {
  eo_heap(eo)->size -= size;
  free(memory);
}
