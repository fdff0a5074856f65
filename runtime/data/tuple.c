/* Tuples: arrays that look like the linked lists of EO's `tuple`. */
#include <string.h>

#include "instance/instance.h"

const EoLayout eo_tuple_layout = {EO_KIND_TUPLE, 0, 0};
static const EoLayout items_layout = {EO_KIND_ITEMS, 0, 0};
static const EoLayout static_tuple_layout = {EO_KIND_TUPLE, EO_STATIC, 0};
static const EoLayout static_items_layout = {EO_KIND_ITEMS, EO_STATIC, 0};

/* Never written, since it has no room. */
static EoItems no_items = {&static_items_layout, 0, 0, 0};
const EoTuple eo_empty_tuple = {&static_tuple_layout, &no_items, 0};

static EoItems *new_items(Eo *eo, size_t capacity, size_t count, const EoValue *values) {
  EoItems *items = eo_allocate_bytes(eo, sizeof *items, capacity, sizeof(EoValue));
  *items = (EoItems){&items_layout, capacity, count, 0};
  memcpy(items->values, values, count * sizeof(EoValue));
  return items;
}

static EoValue view(Eo *eo, EoItems *items, size_t length) {
  EoTuple *tuple = eo_allocate(eo, sizeof *tuple / sizeof(EoValue));
  *tuple = (EoTuple){&eo_tuple_layout, items, length};
  return EO_VALUE(tuple);
}

EoValue eo_tuple_new(Eo *eo, size_t count, const EoValue *lazy) {
  return count ? view(eo, new_items(eo, count, count, lazy), count) : EO_VALUE(&eo_empty_tuple);
}

EoValue eo_tuple_reserve(Eo *eo, size_t count, EoValue **lazy) {
  EoItems *items = new_items(eo, count, 0, no_items.values);
  EoValue tuple = view(eo, items, count);
  items->used = count;
  eo_changed(eo, items);
  *lazy = items->values;
  return tuple;
}

EoValue eo_tuple_prefix(Eo *eo, EoValue tuple, size_t length) {
  return view(eo, ((const EoTuple *)eo_pointer(tuple))->items, length);
}

EoValue eo_tuple_append(Eo *eo, EoValue tuple, EoValue lazy) {
  EoItems *items = ((const EoTuple *)eo_pointer(tuple))->items;
  size_t length = eo_length(tuple);
  if (length != items->used || length == items->capacity)
    items = new_items(eo, length + length / 2 + 4, length, items->values);
  items->values[items->used++] = lazy;
  eo_changed(eo, items);
  return view(eo, items, length + 1);
}
