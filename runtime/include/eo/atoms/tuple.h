/* The methods of tuples. */
#ifndef EO_ATOMS_TUPLE_H
#define EO_ATOMS_TUPLE_H

#include "eo/actors.h"

size_t eo_tuple_index_slowly(Eo *eo, EoValue tuple, double index);

static inline double eo_tuple_length(EoValue tuple) { return (double)(int64_t)eo_length(tuple); }

/* A negative index counts from the end. */
static inline size_t eo_tuple_index(Eo *eo, EoValue tuple, double index) {
  bool is_plain = index >= 0 && index < eo_tuple_length(tuple) && (double)(int64_t)index == index;
  return EO_LIKELY(is_plain) ? (size_t)(int64_t)index : eo_tuple_index_slowly(eo, tuple, index);
}

static inline EoValue eo_tuple_at(Eo *eo, double index, EoValue tuple) {
  return eo_element(eo, tuple, eo_tuple_index(eo, tuple, index));
}

/* The tuple whose head is the element at `index`. That head is the element itself, whereas the
 * atom `at` only decorates it. */
static inline EoValue eo_tuple_through(Eo *eo, EoValue tuple, double index) {
  return eo_tuple_prefix(eo, tuple, eo_tuple_index(eo, tuple, index) + 1);
}

/* Appends an element of `source` as it is, without a suspension around it. */
static inline EoValue eo_tuple_append_from(Eo *eo, EoValue tuple, EoValue source, double index) {
  return eo_tuple_append(eo, tuple, eo_elements(source)[eo_tuple_index(eo, source, index)]);
}

/* The elements whose index is at least `from` and less than `to`. */
EoValue eo_tuple_between(Eo *eo, EoValue tuple, double from, double to);

/* Without the element whose index equals the data, if there is one. */
EoValue eo_tuple_without(Eo *eo, EoValue tuple, EoValue index);

/* The elements below the index, the new one, and the rest. */
EoValue eo_tuple_inserted(Eo *eo, EoValue tuple, double index, EoValue lazy);

/* An empty tuple to which so many elements can be appended without a move. */
EoValue eo_tuple_with_room(Eo *eo, double count);

EoValue eo_tuple_concat(Eo *eo, EoValue first, EoValue second);
EoValue eo_tuple_reversed(Eo *eo, EoValue tuple);

/* Whether every element is known by now to be a number other than NaN. Once true, it stays so. */
bool eo_tuple_has_plain_numbers(EoValue tuple);

/* Such a tuple in ascending order. Zeros of either sign keep their order. */
EoValue eo_tuple_sorted_numbers(Eo *eo, EoValue tuple);

/* `start` and every number after it, in steps of one, that is less than `end`. */
EoValue eo_tuple_counting(Eo *eo, double start, double end);

/* How many those are, or -1 if they cannot be counted; one of them; and the tuple of so many. */
int64_t eo_steps(double start, double end) __attribute__((const));
static inline double eo_step(double start, int64_t index) {
  return index ? start + (double)index : start;
}
EoValue eo_counting(Eo *eo, double start, int64_t count);

/* Each byte as bytes of its own. */
EoValue eo_tuple_of_bytes(Eo *eo, EoValue data);

#endif
