/* Tuples: arrays that look like the linked lists of EO's `tuple`. */
#include "eo/atoms/tuple.h"

#include "data/builder.h"
#include "instance/instance.h"

const EoLayout eo_tuple_layout = {EO_KIND_TUPLE, 0, 0};
const EoLayout eo_items_layout = {EO_KIND_ITEMS, 0, 0};
const EoLayout eo_static_tuple_layout = {EO_KIND_TUPLE, EO_STATIC, 0};
const EoLayout eo_static_items_layout = {EO_KIND_ITEMS, EO_STATIC, 0};

/* Never written, since it has no room. */
static EoItems no_items = {&eo_static_items_layout, 0, 0, 0};
const EoTuple eo_empty_tuple = {&eo_static_tuple_layout, &no_items, 0};
const EoTuple eo_tuple_marker = {&eo_static_tuple_layout, &no_items, 0};

/* The count comes from the `length` of any object, so it is only taken as advice. */
enum { MOST_ROOM = 1 << 25 };

static inline EoItems *new_items(Eo *eo, size_t capacity, size_t count, const EoValue *values) {
  EoItems *items = eo_allocate_bytes(eo, sizeof *items, capacity, sizeof(EoValue));
  *items = (EoItems){&eo_items_layout, capacity, count, 0};
  eo_copy_bytes((uint8_t *)items->values, values, count * sizeof(EoValue));
  return items;
}

EoValue eo_tuple_new(Eo *eo, size_t count, const EoValue *lazy) {
  return count ? eo_tuple_view(eo, new_items(eo, count, count, lazy), count)
               : EO_VALUE(&eo_empty_tuple);
}

EoValue eo_tuple_reserve(Eo *eo, size_t count, EoValue **lazy) {
  EoItems *items = new_items(eo, count, 0, no_items.values);
  EoValue tuple = eo_tuple_view(eo, items, count);
  items->used = count;
  eo_changed(eo, items);
  *lazy = items->values;
  return tuple;
}

EoValue eo_tuple_with_room(Eo *eo, double count) {
  size_t capacity = count > 0 && count < MOST_ROOM ? (size_t)count : 0;
  return eo_tuple_view(eo, new_items(eo, capacity, 0, no_items.values), 0);
}

EoItems *eo_items_with_room(Eo *eo, const EoItems *items, size_t length, size_t least) {
  size_t ample = length + length / 2 + 4;
  return new_items(eo, ample > least ? ample : least, length, items->values);
}

EoItems *eo_items_grown(Eo *eo, const EoItems *items, size_t length) {
  return eo_items_with_room(eo, items, length, 0);
}
