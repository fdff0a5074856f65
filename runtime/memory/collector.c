/* Marking. Objects are traced precisely; the C stack is read conservatively, which is what lets
 * generated code and atoms keep values in registers and plain locals. */
#include <string.h>

#include "instance/instance.h"

#if defined(__has_include)
#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#endif
#endif
#ifndef VALGRIND_MAKE_MEM_DEFINED
#define VALGRIND_MAKE_MEM_DEFINED(address, size) ((void)0)
#endif

/* Present when AddressSanitizer is linked, which may keep locals away from the stack. */
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
__attribute__((weak)) void *__asan_get_current_fake_stack(void);
__attribute__((weak)) void *__asan_addr_is_in_fake_stack(void *stack, void *address, void **begin,
                                                         void **end);
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#define READS_THE_STACK __attribute__((noinline, no_sanitize("address", "thread")))

static inline void push_grey(Eo *eo, void *object) {
  EoPointers *grey = &eo_heap(eo)->grey;
  if (grey->count < grey->capacity)
    grey->items[grey->count++] = object;
  else if (!eo_pointers_push(eo, grey, object))
    eo_heap(eo)->overflowed = true;
}

void eo_remember(Eo *eo, void *object) {
  *eo_mark_of(object) = EO_REMEMBERED;
  push_grey(eo, object);
}

static inline void mark_cell(Eo *eo, void *cell) {
  uint8_t *mark = eo_mark_of(cell);
  if (*mark != EO_YOUNG) return;
  *mark = EO_OLD;
  eo_page_of(cell)->old_cells++;
  eo_heap(eo)->old += eo_page_of(cell)->cell_size;
  if (((EoObject *)cell)->layout->kind == EO_KIND_ITEMS) ((EoItems *)cell)->scanned = 0;
  if (((EoObject *)cell)->layout->kind == EO_KIND_JOURNAL) ((EoJournal *)cell)->scanned = 0;
  push_grey(eo, cell);
}

static inline void mark_value(Eo *eo, EoValue value) {
  if (value && !eo_is_number(value) && !(eo_object(value)->layout->traits & EO_STATIC))
    mark_cell(eo, eo_pointer(value));
}

void eo_mark(Eo *eo, EoValue value) { mark_value(eo, value); }

/* A slot that holds a resolved thunk gets its result instead, so the thunk can die. */
static inline void mark_slots(Eo *eo, EoValue *slots, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (eo_is_number(slots[i])) continue;
    if (eo_object(slots[i])->layout == &eo_forced_layout) slots[i] = eo_object(slots[i])->slots[0];
    mark_value(eo, slots[i]);
  }
}

static void scan(Eo *eo, EoObject *object) {
  *eo_mark_of(object) = EO_OLD;
  switch (object->layout->kind) {
  case EO_KIND_BYTES:
  case EO_KIND_STRING: mark_value(eo, EO_VALUE(((EoBytes *)object)->owner)); break;
  case EO_KIND_TUPLE: mark_value(eo, EO_VALUE(((EoTuple *)object)->items)); break;
  case EO_KIND_BUFFER: break;
  case EO_KIND_BRANCH: {
    const EoBranch *branch = (const EoBranch *)object;
    for (size_t i = 0; i < branch->count; i++) mark_cell(eo, eo_pointer(branch->children[i]));
    break;
  }
  case EO_KIND_ITEMS: {
    EoItems *items = (EoItems *)object;
    mark_slots(eo, items->values + items->scanned, items->used - items->scanned);
    items->scanned = items->used;
    break;
  }
  case EO_KIND_JOURNAL: {
    EoJournal *journal = (EoJournal *)object;
    for (; journal->scanned < journal->length; journal->scanned++)
      mark_slots(eo, journal->lines[journal->scanned].values, EO_LINE_VALUES);
    break;
  }
  default: mark_value(eo, object->parent); mark_slots(eo, object->slots, object->layout->slots);
  }
}

static void each_page(Eo *eo, void (*visit)(Eo *, EoPage *)) {
  EoHeap *heap = eo_heap(eo);
  for (size_t i = 0; i < EO_SIZE_CLASSES; i++)
    for (EoPage *page = heap->classes[i].first; page; page = page->next) visit(eo, page);
  for (EoPage *page = heap->large; page; page = page->next) visit(eo, page);
}

static void drain(Eo *eo) {
  EoPointers *grey = &eo_heap(eo)->grey;
  while (grey->count) scan(eo, grey->items[--grey->count]);
}

static void rescan(Eo *eo, EoPage *page) {
  for (char *cell = page->cells; cell < page->end; cell += page->cell_size) {
    if (*eo_mark_of(cell) != EO_YOUNG) scan(eo, (EoObject *)cell);
    drain(eo);
  }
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
  page->old_cells = 0;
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
    if (fake_stack && __asan_addr_is_in_fake_stack(fake_stack, eo_pointer(word), &begin, &end))
      visit_words(eo, begin, end, NULL, visit);
    void *cell = object_at(eo_heap(eo), word);
    if (cell) visit(eo, cell);
  }
}

/* Returns the size of the stack. The caller has saved the registers in its frame. */
READS_THE_STACK static size_t visit_stack(Eo *eo, Visitor visit) {
  const uintptr_t *top = __builtin_frame_address(0);
  const uintptr_t *base = eo_instance(eo)->stack_base;
  void *fake_stack = __asan_get_current_fake_stack ? __asan_get_current_fake_stack() : NULL;
  visit_words(eo, top, base, fake_stack, visit);
  return base > top ? (size_t)(base - top) * sizeof *top : 0;
}

static void close_runs(Eo *eo) {
  for (size_t i = 0; i < EO_SIZE_CLASSES; i++) {
    EoRun *run = &eo->runs[i];
    if (run->next != run->end) eo_heap(eo)->classes[i].current->cursor = run->next;
    *run = (EoRun){0};
  }
}

/* Full pages gather at the front of a class, where only a major collection looks at them again. */
static void reopen_class(EoHeap *heap, EoClass *class, bool major) {
  if (major) class->last_full = NULL;
  EoPage **link = class->last_full ? &class->last_full->next : &class->first;
  EoPage *page = *link;
  EoPage *open = NULL;
  while (page) {
    EoPage *next = page->next;
    size_t used = page->old_cells * page->cell_size;
    page->cursor = page->cells;
    if (used >= (size_t)(page->end - page->cells) / 8 * 5) {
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
  for (size_t i = 0; i < EO_SIZE_CLASSES; i++) reopen_class(heap, &heap->classes[i], major);
  for (EoPage **link = &heap->large; *link;) {
    EoPage *page = *link;
    if (page->old_cells) {
      link = &page->next;
    } else {
      *link = page->next;
      eo_page_free_large(eo, page);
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
    heap->old = 0;
    each_page(eo, clear_marks);
  }
  eo_mark_roots(eo);
  drain(eo);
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
