/* The methods of tuples. */
#ifndef EO_ATOMS_TUPLE_H
#define EO_ATOMS_TUPLE_H

#include "eo/actors.h"

size_t eo_tuple_index_slowly(Eo *eo, EoValue tuple, double index);

/* A negative index counts from the end. */
static inline EoValue eo_tuple_at(Eo *eo, double index, EoValue tuple) {
  bool is_plain =
      index >= 0 && index < (double)(int64_t)eo_length(tuple) && (double)(int64_t)index == index;
  return eo_element(
      eo, tuple,
      EO_LIKELY(is_plain) ? (size_t)(int64_t)index : eo_tuple_index_slowly(eo, tuple, index));
}

static inline double eo_tuple_length(EoValue tuple) { return (double)(int64_t)eo_length(tuple); }

#endif
