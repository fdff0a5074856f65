/* A collection: its roots, the pages that it frees, and when the next one comes. Objects are traced
 * precisely; the C stack is read conservatively, which is what lets generated code and atoms keep
 * values in registers and plain locals. */
#include <string.h>

#include "instance/instance.h"
#include "system/platform.h"

#if defined(__has_include)
#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#endif
#endif
#ifndef VALGRIND_MAKE_MEM_DEFINED
#define VALGRIND_MAKE_MEM_DEFINED(address, size) ((void)0)
#endif

#define READS_THE_STACK __attribute__((noinline, no_sanitize("address", "thread")))

static void mark_cell(Eo *eo, void *cell) { eo_mark(eo, EO_VALUE(cell)); }

static void each_page(Eo *eo, void (*visit)(Eo *, EoPage *)) {
  EoHeap *heap = eo_heap(eo);
  for (size_t i = 0; i < EO_SIZE_CLASSES; i++)
    for (EoPage *page = heap->classes[i].first; page; page = page->next) visit(eo, page);
  for (EoPage *page = heap->large; page; page = page->next) visit(eo, page);
}

static void rescan(Eo *eo, EoPage *page) {
  for (char *cell = page->cells; cell < page->end; cell += page->cell_size)
    if (*eo_mark_of(cell) != EO_YOUNG) eo_mark_from(eo, (EoObject *)cell);
}

/* The object that a word of the stack points into, as it is or as an EoLoose, if there is one. */
static void *object_at(const EoHeap *heap, uintptr_t word) {
  if (word >= -EO_NUMBER_OFFSET) word += EO_NUMBER_OFFSET;
  EoPage *page = word < EO_NUMBER_OFFSET ? eo_page_find(heap, word) : NULL;
  if (!page || word < (uintptr_t)page->cells || word >= (uintptr_t)page->end) return NULL;
  size_t offset = word - (uintptr_t)page->cells;
  char *cell = page->cells + (offset - offset % page->cell_size);
  return cell < page->cursor || *eo_mark_of(cell) != EO_YOUNG ? cell : NULL;
}

/* Only the marks tell an old object from a free cell, and a major collection is about to clear
 * them. So it flags the roots with a mark of their own, which the clearing spares. */
enum { ROOT = EO_REMEMBERED + 1 };

static void flag_root(Eo *eo, void *cell) {
  (void)eo;
  *eo_mark_of(cell) = ROOT;
}

static void clear_marks(Eo *eo, EoPage *page) {
  size_t length = (size_t)(eo_mark_of(page->end - page->cell_size) - eo_mark_of(page->cells)) + 1;
  if (!memchr(eo_mark_of(page->cells), ROOT, length)) {
    memset(eo_mark_of(page->cells), EO_YOUNG, length);
    return;
  }
  for (char *cell = page->cells; cell < page->end; cell += page->cell_size) {
    bool is_root = *eo_mark_of(cell) == ROOT;
    *eo_mark_of(cell) = EO_YOUNG;
    if (is_root) mark_cell(eo, cell);
  }
}

typedef void (*Visitor)(Eo *eo, void *cell);

READS_THE_STACK static void visit_words(Eo *eo, const uintptr_t *from, const uintptr_t *to,
                                        void *fake_stack, Visitor visit) {
  for (; from < to; from++) {
    uintptr_t word = *from;
    (void)VALGRIND_MAKE_MEM_DEFINED(&word, sizeof word);
    void *begin = NULL;
    void *end = NULL;
    if (fake_stack && eo_platform_fake_frame(fake_stack, eo_pointer(word), &begin, &end))
      visit_words(eo, begin, end, NULL, visit);
    void *cell = object_at(eo_heap(eo), word);
    if (cell) visit(eo, cell);
  }
}

/* Returns the size of the stack. The caller has saved the registers in its frame. */
READS_THE_STACK static size_t visit_stack(Eo *eo, Visitor visit) {
  const uintptr_t *top = __builtin_frame_address(0);
  const uintptr_t *base = eo_instance(eo)->stack_base;
  visit_words(eo, top, base, eo_platform_fake_stack(), visit);
  return base > top ? (size_t)(base - top) * sizeof *top : 0;
}

static void close_runs(Eo *eo) {
  for (size_t i = 0; i < EO_SIZE_CLASSES; i++) {
    EoRun *run = &eo->runs[i];
    if (run->next != run->end) eo_heap(eo)->classes[i].current->cursor = run->next;
    *run = (EoRun){0};
  }
}

/* After marking, every mark is 0 or 1, so eight are added at a time. */
static size_t count_marks(const EoPage *page) {
  enum { BATCH = sizeof page->marks / 2 };
  const uint64_t halves = UINT64_C(0x00FF00FF00FF00FF);
  uint64_t pairs = 0;
  for (const uint8_t *batch = page->marks; batch < page->marks + sizeof page->marks;
       batch += BATCH) {
    uint64_t sums = 0;
    for (size_t i = 0; i < BATCH; i += sizeof sums) {
      uint64_t marks;
      memcpy(&marks, batch + i, sizeof marks);
      sums += marks;
    }
    pairs += (sums & halves) + (sums >> 8 & halves);
  }
  return pairs * UINT64_C(0x0001000100010001) >> 48;
}

static void set_old_cells(EoHeap *heap, EoPage *page, size_t count) {
  heap->old += (count - page->old_cells) * page->cell_size;
  page->old_cells = count;
}

/* A few old cells cut the runs of a page short, which makes allocation slow. Such a page rests as
 * if it were full, while there is room to spare. Mostly those cells were about to die, so in a
 * small heap, running out of that room brings a major collection. */
static bool may_rest(EoHeap *heap, size_t used, size_t room, bool major) {
  if (used <= room / 16) return false;
  size_t most = EO_RESTING + heap->old / 4;
  size_t allowance = (most < heap->limit / 8 ? most : heap->limit / 8) / (major ? 2 : 1);
  if (heap->resting + room - used <= allowance) {
    heap->resting += room - used;
    return true;
  }
  if (!major && heap->old < EO_RESTING / 2) heap->major_at = 0;
  return false;
}

/* Full pages gather at the front of a class, where only a major collection looks at them again. */
static void reopen_class(EoHeap *heap, EoClass *class, bool major) {
  if (major) class->last_full = NULL;
  EoPage **link = class->last_full ? &class->last_full->next : &class->first;
  EoPage *page = *link;
  EoPage *open = NULL;
  while (page) {
    EoPage *next = page->next;
    bool has_changed = major || page->cursor != page->cells;
    if (has_changed) set_old_cells(heap, page, count_marks(page));
    size_t used = page->old_cells * page->cell_size;
    page->cursor = page->cells;
    size_t room = (size_t)(page->end - page->cells);
    if (used >= room / 8 * 5 || (has_changed && may_rest(heap, used, room, major))) {
      *link = class->last_full = page;
      link = &page->next;
    } else {
      EoPage **list = used ? &open : &heap->spare;
      page->next = *list;
      *list = page;
    }
    page = next;
  }
  *link = open;
  class->current = open;
}

static void reopen_pages(Eo *eo, bool major) {
  EoHeap *heap = eo_heap(eo);
  if (major) heap->resting = 0;
  for (size_t i = 0; i < EO_SIZE_CLASSES; i++) reopen_class(heap, &heap->classes[i], major);
  if (major) eo_pages_release(eo, SIZE_MAX);
  for (EoPage **link = &heap->large; *link;) {
    EoPage *page = *link;
    set_old_cells(heap, page, *eo_mark_of(page->cells) != EO_YOUNG);
    if (page->old_cells) {
      link = &page->next;
    } else {
      *link = page->next;
      page->cursor = page->cells;
      page->next = heap->idle;
      heap->idle = page;
    }
  }
}

/* Little allocation between collections stays in the cache, and more gives objects time to die. */
static size_t next_nursery(const EoHeap *heap, size_t survivors) {
  size_t most = heap->old / 4 < EO_MOST_BUDGET ? heap->old / 4 : EO_MOST_BUDGET;
  size_t wanted = survivors > heap->allocated / 16 ? heap->nursery * 2 : heap->nursery / 4 * 3;
  if (wanted > most) wanted = most;
  return wanted > EO_LEAST_BUDGET ? wanted : EO_LEAST_BUDGET;
}

__attribute__((noinline)) void eo_collect(Eo *eo, bool major) {
  __builtin_unwind_init();
  EoHeap *heap = eo_heap(eo);
  close_runs(eo);
  size_t old = heap->old;
  size_t stack = visit_stack(eo, major ? flag_root : mark_cell);
  if (major) {
    heap->grey.count = 0;
    each_page(eo, clear_marks);
  }
  eo_mark_roots(eo);
  eo_mark_from(eo, NULL);
  while (heap->overflowed) {
    heap->overflowed = false;
    each_page(eo, rescan);
  }
  reopen_pages(eo, major);
  /* Every collection reads the whole stack, so a deep one must make them rarer. */
  if (!major) heap->nursery = next_nursery(heap, heap->old - old);
  heap->budget = heap->nursery + stack;
  if (major) heap->major_at = EO_LEAST_MAJOR + heap->old * 2;
  heap->allocated = 0;
  heap->collections++;
}
