/* Marking: from the grey objects to all that they lead to.
 *
 * Its time goes to cache misses. So a slot that is found waits in a short queue while the object in
 * it and that object's mark are fetched, and the misses of several objects overlap. */
#include "instance/instance.h"

enum {
  QUEUE = 32,
  STRETCH = 128, /* so many elements of an array are scanned before what they lead to */
};

/* A value, or a pointer of another type, in an object. */
typedef EoValue __attribute__((may_alias)) Slot;

typedef struct Marker {
  Eo *eo;
  uintptr_t lowest, extent; /* of the heap, which leaves out numbers, 0 and most static objects */
  size_t taken, given;      /* the queue has the slots between these counts */
  Slot **queue;
} Marker;

#define INLINE static inline __attribute__((always_inline))

INLINE void push_grey(Eo *eo, void *object) {
  EoPointers *grey = &eo_heap(eo)->grey;
  if (EO_LIKELY(grey->count < grey->capacity))
    grey->items[grey->count++] = object;
  else if (!eo_pointers_push(eo, grey, object))
    eo_heap(eo)->overflowed = true;
}

void eo_remember(Eo *eo, void *object) {
  *eo_mark_of(object) = EO_REMEMBERED;
  push_grey(eo, object);
}

INLINE void mark_object(Eo *eo, EoObject *object) {
  const EoLayout *layout = object->layout;
  if (layout->traits & EO_STATIC || *eo_mark_of(object) != EO_YOUNG) return;
  *eo_mark_of(object) = EO_OLD;
  if (layout->kind <= EO_KIND_STRING && eo_holds_its_bytes((EoBytes *)object)) return;
  if (layout->kind == EO_KIND_ITEMS) ((EoItems *)object)->scanned = 0;
  if (layout->kind == EO_KIND_JOURNAL) ((EoJournal *)object)->scanned = 0;
  push_grey(eo, object);
}

void eo_mark(Eo *eo, EoValue value) {
  if (value && !eo_is_number(value)) mark_object(eo, eo_object(value));
}

/* The queue must have room. */
INLINE void fetch(Marker *marker, Slot *slot) {
  const char *object = eo_pointer(*slot);
  __builtin_prefetch(object);
  __builtin_prefetch(eo_pointer(*slot + sizeof(EoBytes)));
  __builtin_prefetch(eo_mark_of(object));
  marker->queue[marker->given++ % QUEUE] = slot;
}

/* A slot that holds a resolved thunk gets its result instead, so the thunk can die. */
INLINE void mark_next(Marker *marker) {
  Slot *slot = marker->queue[marker->taken++ % QUEUE];
  if (eo_is_number(*slot)) return; /* it was in the queue twice */
  EoObject *object = eo_object(*slot);
  if (object->layout != &eo_forced_layout) {
    mark_object(marker->eo, object);
    return;
  }
  *slot = object->slots[0];
  if (!eo_is_number(*slot)) fetch(marker, slot);
}

INLINE void enqueue(Marker *marker, Slot *slots, size_t count) {
  for (Slot *slot = slots; slot < slots + count; slot++) {
    if (*slot - marker->lowest >= marker->extent) continue;
    fetch(marker, slot);
    while (marker->given - marker->taken == QUEUE) mark_next(marker);
  }
}

/* Where the scan of an array stops for now. If that is short of its end, the array stays grey. */
INLINE size_t stretch_end(Eo *eo, void *array, size_t scanned, size_t length) {
  if (length - scanned <= STRETCH) return length;
  push_grey(eo, array);
  return scanned + STRETCH;
}

INLINE void scan(Marker *marker, EoObject *object) {
  *eo_mark_of(object) = EO_OLD;
  Slot *slots = (Slot *)object + 1;
  size_t count = 1 + object->layout->slots;
  switch (object->layout->kind) {
  case EO_KIND_BYTES:
  case EO_KIND_STRING:
    slots = (Slot *)&((EoBytes *)object)->owner;
    count = !eo_holds_its_bytes((EoBytes *)object);
    break;
  case EO_KIND_BUFFER: return;
  case EO_KIND_BRANCH:
    slots = ((EoBranch *)object)->children;
    count = ((EoBranch *)object)->count;
    break;
  case EO_KIND_ITEMS: {
    EoItems *items = (EoItems *)object;
    slots = items->values + items->scanned;
    count = stretch_end(marker->eo, items, items->scanned, items->used) - items->scanned;
    items->scanned += count;
    break;
  }
  case EO_KIND_JOURNAL: {
    EoJournal *journal = (EoJournal *)object;
    size_t end = stretch_end(marker->eo, journal, journal->scanned, journal->length);
    while (journal->scanned < end)
      enqueue(marker, journal->lines[journal->scanned++].values, EO_LINE_VALUES);
    return;
  }
  default: break; /* the parent and the slots, or the items of a tuple */
  }
  enqueue(marker, slots, count);
}

void eo_mark_from(Eo *eo, EoObject *object) {
  EoHeap *heap = eo_heap(eo);
  EoPointers *grey = &heap->grey;
  Slot *queue[QUEUE];
  Marker marker = {eo, heap->lowest, heap->highest - heap->lowest, 0, 0, queue};
  for (;; object = grey->items[--grey->count]) {
    if (object) scan(&marker, object);
    while (!grey->count) {
      if (marker.taken == marker.given) return;
      mark_next(&marker);
    }
  }
}
