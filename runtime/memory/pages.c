/* Pages: where they come from, and which one an address belongs to. */
#include <string.h>

#include "instance/instance.h"
#include "memory/system.h"

/* The first chunks are small enough for malloc to serve without a system call, which is what makes
 * a short-lived instance cheap. */
enum { LEAST_CHUNK = 2 * EO_PAGE_SIZE, LARGEST_CHUNK = 128 * EO_PAGE_SIZE };
enum { IDLE_TRIES = 8 };

bool eo_pointers_push(Eo *eo, EoPointers *pointers, void *pointer) {
  if (pointers->count == pointers->capacity) {
    size_t capacity = pointers->capacity ? pointers->capacity * 2 : 16;
    void **items = eo_system_resize(eo, pointers->items, pointers->capacity * sizeof *items,
                                    capacity * sizeof *items);
    if (!items) return false;
    pointers->items = items;
    pointers->capacity = capacity;
  }
  pointers->items[pointers->count++] = pointer;
  return true;
}

static EoPageEntry *entry_for(const EoPageTable *table, uintptr_t number) {
  for (size_t i = number * UINT64_C(0x9E3779B97F4A7C15) >> 32;; i++) {
    EoPageEntry *entry = &table->entries[i & (table->capacity - 1)];
    if (entry->number == number || !entry->number) return entry;
  }
}

EoPage *eo_page_find(const EoHeap *heap, uintptr_t address) {
  return heap->table.count ? entry_for(&heap->table, address / EO_PAGE_SIZE)->page : NULL;
}

static bool make_room(Eo *eo, size_t more) {
  EoPageTable *table = &eo_heap(eo)->table;
  if ((table->count + more) * 2 <= table->capacity) return true;
  size_t live = more;
  for (size_t i = 0; i < table->capacity; i++) live += table->entries[i].page != NULL;
  EoPageTable larger = {.capacity = 32};
  while (larger.capacity < live * 4) larger.capacity *= 2;
  larger.entries = eo_system_resize(eo, NULL, 0, larger.capacity * sizeof(EoPageEntry));
  if (!larger.entries) return false;
  memset(larger.entries, 0, larger.capacity * sizeof(EoPageEntry));
  for (size_t i = 0; i < table->capacity; i++) {
    if (!table->entries[i].page) continue;
    *entry_for(&larger, table->entries[i].number) = table->entries[i];
    larger.count++;
  }
  eo_system_free(eo, table->entries, table->capacity * sizeof(EoPageEntry));
  *table = larger;
  return true;
}

static void enter(EoPageTable *table, const void *start, size_t size, EoPage *page) {
  for (size_t offset = 0; offset < size; offset += EO_PAGE_SIZE) {
    uintptr_t number = ((uintptr_t)start + offset) / EO_PAGE_SIZE;
    EoPageEntry *entry = entry_for(table, number);
    table->count += !entry->number;
    *entry = (EoPageEntry){number, page};
  }
}

void eo_pages_release(Eo *eo, size_t least) {
  EoHeap *heap = eo_heap(eo);
  for (size_t released = 0; heap->idle && released < least;) {
    EoPage *page = heap->idle;
    size_t whole = sizeof *page + page->cell_size;
    heap->idle = page->next;
    enter(&heap->table, page, whole, NULL);
    eo_system_free_pages(eo, page, whole);
    released += whole;
  }
}

static bool add_chunk(Eo *eo) {
  EoHeap *heap = eo_heap(eo);
  size_t size = LEAST_CHUNK;
  while (size < LARGEST_CHUNK && size < heap->size / 4) size *= 2;
  eo_pages_release(eo, size);
  char *chunk = eo_system_pages(eo, size);
  if (!chunk) return false;
  if (!eo_pointers_push(eo, &heap->chunks, chunk)) {
    eo_system_free_pages(eo, chunk, size);
    return false;
  }
  heap->fresh = chunk;
  heap->fresh_end = chunk + size;
  return true;
}

static EoPage *unused_page(Eo *eo) {
  EoHeap *heap = eo_heap(eo);
  EoPage *page = heap->spare;
  if (page) {
    heap->spare = page->next;
    return page;
  }
  if (!make_room(eo, 1) || (heap->fresh == heap->fresh_end && !add_chunk(eo))) return NULL;
  page = (EoPage *)heap->fresh;
  heap->fresh += EO_PAGE_SIZE;
  memset(page->marks, EO_YOUNG, sizeof page->marks);
  enter(&heap->table, page, EO_PAGE_SIZE, page);
  return page;
}

static EoPage *divide(EoPage *page, size_t cell_size, size_t cells) {
  page->next = NULL;
  page->cell_size = cell_size;
  page->cursor = page->cells;
  page->end = page->cells + cells * cell_size;
  page->old_cells = 0;
  return page;
}

EoPage *eo_page_take(Eo *eo, size_t cell_size) {
  EoPage *page = unused_page(eo);
  return page ? divide(page, cell_size, (EO_PAGE_SIZE - sizeof *page) / cell_size) : NULL;
}

/* Fresh memory costs a fault for each of the system's pages, and a program that drops a large
 * object often makes another like it. */
static EoPage *idle_page(EoHeap *heap, size_t size) {
  EoPage **link = &heap->idle;
  for (int tries = IDLE_TRIES; *link && tries--; link = &(*link)->next) {
    EoPage *page = *link;
    if (page->cell_size < size || page->cell_size > size + size / 4) continue;
    *link = page->next;
    return page;
  }
  return NULL;
}

EoPage *eo_page_take_large(Eo *eo, size_t size) {
  EoPage *idle = idle_page(eo_heap(eo), size);
  if (idle) return divide(idle, idle->cell_size, 1);
  size_t whole = sizeof(EoPage) + size;
  eo_pages_release(eo, whole);
  EoPage *page = eo_system_pages(eo, whole);
  if (!page) return NULL;
  if (!make_room(eo, whole / EO_PAGE_SIZE + 1)) {
    eo_system_free_pages(eo, page, whole);
    return NULL;
  }
  *eo_mark_of(page->cells) = EO_YOUNG;
  enter(&eo_heap(eo)->table, page, whole, page);
  return divide(page, size, 1);
}
