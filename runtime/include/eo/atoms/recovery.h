/* Terminated computations, and the checks that the library makes before it would give one. */
#ifndef EO_ATOMS_RECOVERY_H
#define EO_ATOMS_RECOVERY_H

#include "eo/actors.h"
#include "eo/atoms/memory.h"

/* `value`, unless it is or decorates a terminated computation. Both are lazy. */
EoValue eo_recover(Eo *eo, EoValue value, EoValue alternative);

/* The same, but also where resolving `value` fails; what it decorates does not count. */
EoValue eo_rescue(Eo *eo, EoValue value, EoValue alternative);

/* The place of an element, counted from the start, or -1 if the tuple has none at the index. */
static inline double eo_tuple_place(double index, EoValue tuple) {
  double length = (double)(int64_t)eo_length(tuple);
  if (index < 0) index += length;
  return index >= 0 && index < length && (double)(int64_t)index == index ? index + 0.0 : -1;
}

static inline bool eo_has_size_of_number(EoValue data) {
  return eo_data_size(data) == sizeof(double);
}

/* Whether a range that is otherwise sound ends after `size`. */
static inline bool eo_range_exceeds(double start, double length, double size) {
  return start >= 0 && length >= 0 && start + length > size;
}

/* Whether a block has bytes, but fewer than the data. */
static inline bool eo_block_is_outgrown(Eo *eo, double id, EoValue data) {
  size_t size = eo_block(eo, id)->size;
  return size && eo_data_size(data) > size;
}

#endif
