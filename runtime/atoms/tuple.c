#include "eo/atoms/tuple.h"

#include <math.h>
#include <string.h>

#include "eo/atoms/number.h"

size_t eo_tuple_index_slowly(Eo *eo, EoValue tuple, double index) {
  double length = eo_tuple_length(tuple);
  if (!eo_is_integer(index) || index < -length || index >= length)
    eo_fail(eo, "index %.15g is out of range for a tuple of length %zu", index, eo_length(tuple));
  return (size_t)(index < 0 ? index + length : index);
}

/* How many indexes of the tuple are less than `bound`. */
static size_t count_below(EoValue tuple, double bound) {
  if (!(bound > 0)) return 0;
  return bound < eo_tuple_length(tuple) ? (size_t)ceil(bound) : eo_length(tuple);
}

EoValue eo_tuple_between(Eo *eo, EoValue tuple, double from, double to) {
  size_t start = count_below(tuple, from);
  size_t end = count_below(tuple, to);
  if (!start) return eo_tuple_prefix(eo, tuple, end);
  return eo_tuple_new(eo, end > start ? end - start : 0, eo_elements(tuple) + start);
}

EoValue eo_tuple_without(Eo *eo, EoValue tuple, EoValue index) {
  double number = eo_data_size(index) == sizeof(double) ? eo_number_of(eo, index) : -1;
  if (!eo_is_integer(number) || number < 0 || number >= eo_tuple_length(tuple)) return tuple;
  size_t gap = (size_t)number;
  size_t length = eo_length(tuple) - 1;
  EoValue *values = NULL;
  EoValue rest = eo_tuple_reserve(eo, length, &values);
  for (size_t i = 0; i < length; i++) values[i] = eo_elements(tuple)[i + (i >= gap)];
  return rest;
}

EoValue eo_tuple_inserted(Eo *eo, EoValue tuple, double index, EoValue lazy) {
  size_t gap = count_below(tuple, index);
  EoValue *values = NULL;
  EoValue longer = eo_tuple_reserve(eo, eo_length(tuple) + 1, &values);
  for (size_t i = 0; i < gap; i++) values[i] = eo_elements(tuple)[i];
  values[gap] = lazy;
  for (size_t i = gap; i < eo_length(tuple); i++) values[i + 1] = eo_elements(tuple)[i];
  return longer;
}

EoValue eo_tuple_concat(Eo *eo, EoValue first, EoValue second) {
  if (!eo_length(first)) return second;
  if (!eo_length(second)) return first;
  EoItems *items = ((const EoTuple *)eo_pointer(first))->items;
  size_t length = eo_length(first) + eo_length(second);
  if (eo_length(first) != items->used || length > items->capacity)
    items = eo_items_with_room(eo, items, eo_length(first), length);
  memcpy(items->values + items->used, eo_elements(second), eo_length(second) * sizeof(EoValue));
  items->used = length;
  eo_changed(eo, items);
  return eo_tuple_view(eo, items, length);
}

EoValue eo_tuple_reversed(Eo *eo, EoValue tuple) {
  size_t length = eo_length(tuple);
  EoValue *values = NULL;
  EoValue reversed = eo_tuple_reserve(eo, length, &values);
  for (size_t i = 0; i < length; i++) values[i] = eo_elements(tuple)[length - 1 - i];
  return reversed;
}

bool eo_tuple_has_plain_numbers(EoValue tuple) {
  for (size_t i = 0; i < eo_length(tuple); i++) {
    EoValue element = eo_peek(eo_elements(tuple)[i]);
    if (!eo_is_number(element) || isnan(eo_unbox(element))) return false;
  }
  return true;
}

/* Both hold the same numbers at first, and `to` gets them in order. The merge chooses without a
 * jump, since no processor can guess its comparisons. */
static void merge_sort(EoValue *to, EoValue *from, size_t count) {
  if (count < 2) return;
  size_t half = count / 2;
  merge_sort(from, to, half);
  merge_sort(from + half, to + half, count - half);
  size_t early = 0;
  size_t late = half;
  while (early < half && late < count) {
    bool is_late = eo_unbox(from[late]) < eo_unbox(from[early]);
    *to++ = from[is_late ? late : early];
    late += is_late;
    early += !is_late;
  }
  while (early < half) *to++ = from[early++];
  while (late < count) *to++ = from[late++];
}

static EoValue peeked(Eo *eo, EoValue tuple, EoValue **values) {
  EoValue copy = eo_tuple_reserve(eo, eo_length(tuple), values);
  for (size_t i = 0; i < eo_length(tuple); i++) (*values)[i] = eo_peek(eo_elements(tuple)[i]);
  return copy;
}

EoValue eo_tuple_sorted_numbers(Eo *eo, EoValue tuple) {
  if (!eo_tuple_has_plain_numbers(tuple)) eo_fail(eo, "these are not all plain numbers");
  EoValue *values = NULL;
  EoValue *spare = NULL;
  EoValue sorted = peeked(eo, tuple, &values);
  peeked(eo, tuple, &spare);
  merge_sort(values, spare, eo_length(tuple));
  return sorted;
}

EoValue eo_tuple_of_bytes(Eo *eo, EoValue data) {
  EoValue singles[UINT8_MAX + 1] = {0};
  EoSpan bytes = eo_span(eo, data);
  for (size_t i = 0; i < bytes.size; i++)
    if (!singles[bytes.data[i]]) singles[bytes.data[i]] = eo_bytes_copy(eo, bytes.data + i, 1);
  EoValue *values = NULL;
  EoValue tuple = eo_tuple_reserve(eo, bytes.size, &values);
  for (size_t i = 0; i < bytes.size; i++) values[i] = singles[bytes.data[i]];
  return tuple;
}
