/* Allocation: what happens when a run of free cells is used up. */
#include "memory/heap.h"

#include <stdlib.h>
#include <string.h>

#include "instance/instance.h"
#include "memory/system.h"

/* The cell sizes, in words, of the classes after the exact ones. */
static const uint16_t rounded_words[EO_SIZE_CLASSES - EO_EXACT_WORDS - 1] = {
    20, 24, 28, 32, 40, 48, 56, 64, 80, 96, 128, 160, 200, 254, 318, 424, 546, 766, 958, 1916};

void eo_heap_open(EoHeap *heap) {
  *heap = (EoHeap){.limit = SIZE_MAX, .budget = EO_LEAST_BUDGET, .major_at = EO_LEAST_MAJOR};
}

void eo_heap_close(Eo *eo) {
  EoHeap *heap = eo_heap(eo);
  eo_pages_release(eo, SIZE_MAX);
  while (heap->large) {
    EoPage *next = heap->large->next;
    eo_system_free_pages(eo, heap->large, 0);
    heap->large = next;
  }
  for (size_t i = 0; i < heap->chunks.count; i++)
    eo_system_free_pages(eo, heap->chunks.items[i], 0);
  free(heap->chunks.items);
  free(heap->grey.items);
  free(heap->table.entries);
}

/* The first marked cell from `start` on, or the end of the page. Most runs are long, so the marks
 * are passed over eight at a time. */
static char *next_marked(EoPage *page, char *start) {
  size_t at = (size_t)(start - (char *)page) / EO_GRANULE;
  for (uint64_t marks = 0; at + sizeof marks <= sizeof page->marks; at += sizeof marks) {
    memcpy(&marks, page->marks + at, sizeof marks);
    if (marks) break;
  }
  while (at < sizeof page->marks && page->marks[at] == EO_YOUNG) at++;
  if (at == sizeof page->marks) return page->end;
  /* A cell starts at the beginning of its granule or in the middle. */
  char *granule = (char *)page + at * EO_GRANULE;
  bool starts_there = (uint32_t)(granule - page->cells) % (uint32_t)page->cell_size == 0;
  return starts_there ? granule : granule + sizeof(EoValue);
}

/* Takes the next run of unmarked cells, of `most` bytes if that is a whole number of them. */
static bool take_run(EoPage *page, EoRun *run, size_t most) {
  char *start = page->cursor;
  char *end = page->end;
  if (page->old_cells) {
    while (start < page->end && *eo_mark_of(start) != EO_YOUNG) start += page->cell_size;
    if (start < page->end) end = next_marked(page, start);
  }
  if ((size_t)(end - start) > most) end = start + most;
  page->cursor = end;
  *run = (EoRun){start, end};
  return start < end;
}

static bool refill(Eo *eo, size_t index, size_t size) {
  EoHeap *heap = eo_heap(eo);
  EoClass *class = &heap->classes[index];
  EoRun *run = &eo->runs[index];
  while (!class->current || !take_run(class->current, run, heap->stressed ? size : SIZE_MAX)) {
    EoPage *last = class->current ? class->current : class->last_full;
    EoPage **next = last ? &last->next : &class->first;
    if (!*next) *next = eo_page_take(eo, size);
    if (!*next) return false;
    class->current = *next;
  }
  heap->allocated += (size_t)(run->end - run->next);
  return true;
}

static void *take_large(Eo *eo, size_t size) {
  EoHeap *heap = eo_heap(eo);
  EoPage *page = eo_page_take_large(eo, size);
  if (!page) return NULL;
  page->cursor = page->end;
  page->next = heap->large;
  heap->large = page;
  heap->allocated += size;
  return page->cells;
}

static size_t class_of(size_t words) {
  if (words <= EO_EXACT_WORDS) return words;
  size_t index = EO_EXACT_WORDS + 1;
  while (index < EO_SIZE_CLASSES && rounded_words[index - EO_EXACT_WORDS - 1] < words) index++;
  return index;
}

static inline void *take_cell(Eo *eo, size_t words) {
  size_t index = class_of(words);
  if (index == EO_SIZE_CLASSES) return take_large(eo, words * sizeof(EoValue));
  if (index > EO_EXACT_WORDS) words = rounded_words[index - EO_EXACT_WORDS - 1];
  EoRun *run = &eo->runs[index];
  if (run->next == run->end && !refill(eo, index, words * sizeof(EoValue))) return NULL;
  void *cell = run->next;
  run->next += words * sizeof(EoValue);
  return cell;
}

void *eo_allocate_slowly(Eo *eo, size_t words) {
  EoHeap *heap = eo_heap(eo);
  if (heap->stressed || heap->allocated >= heap->budget)
    eo_collect(eo, heap->old >= heap->major_at || (heap->stressed && heap->collections % 64 == 0));
  void *cell = take_cell(eo, words);
  if (cell) return cell;
  eo_collect(eo, true);
  eo_pages_release(eo, SIZE_MAX);
  cell = take_cell(eo, words);
  if (!cell) eo_fail_for_memory(eo);
  return cell;
}
