/* Bytes, strings and tuples: the objects that the runtime holds natively. */
#ifndef EO_DATA_H
#define EO_DATA_H

#include "eo/instance.h"

static inline uint64_t eo_load_big_endian(const uint8_t *bytes) {
  uint64_t bits;
  __builtin_memcpy(&bits, bytes, sizeof bits);
  return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? bits : __builtin_bswap64(bits);
}

static inline void eo_store_big_endian(uint8_t *bytes, uint64_t bits) {
  if (__BYTE_ORDER__ != __ORDER_BIG_ENDIAN__) bits = __builtin_bswap64(bits);
  __builtin_memcpy(bytes, &bits, sizeof bits);
}

extern const EoBytes eo_single_bytes[256], eo_single_strings[256];

/* New bytes, or a new string, for the caller to fill through `*data`. */
EoValue eo_bytes_reserve(Eo *eo, size_t size, uint8_t **data);
EoValue eo_string_reserve(Eo *eo, size_t size, uint8_t **data);
EoValue eo_bytes_copy(Eo *eo, const void *data, size_t size);
EoValue eo_string_copy(Eo *eo, const void *data, size_t size);

EoValue eo_integer_bytes(Eo *eo, int64_t integer);

/* These take data. The results share its memory where they can. */
EoValue eo_as_bytes_slowly(Eo *eo, EoValue data);
EoValue eo_as_string(Eo *eo, EoValue data);
EoValue eo_bytes_part(Eo *eo, EoValue data, size_t start, size_t size);
EoValue eo_string_part(Eo *eo, EoValue data, size_t start, size_t size);

static inline EoValue eo_as_bytes(Eo *eo, EoValue data) {
  return eo_has_kind(data, EO_KIND_BYTES) ? data : eo_as_bytes_slowly(eo, data);
}

/* Bytes that are `data` and then `more`. Appending again and again takes linear time. */
EoValue eo_bytes_append(Eo *eo, EoValue data, EoSpan more);

/* The bytes of data. They stay valid while a local variable points into them. */
static inline EoSpan eo_span(Eo *eo, EoValue data) {
  if (eo_is_number(data)) data = eo_as_bytes(eo, data);
  const EoBytes *bytes = eo_pointer(data);
  return (EoSpan){bytes->data, bytes->size};
}

static inline size_t eo_data_size(EoValue data) {
  return eo_is_number(data) ? sizeof(double) : ((const EoBytes *)eo_pointer(data))->size;
}

/* Copies the eo_data_size bytes of data. */
static inline void eo_data_write(uint8_t *target, EoValue data) {
  if (eo_is_number(data)) {
    eo_store_big_endian(target, eo_number_bits(eo_unbox(data)));
  } else {
    const EoBytes *bytes = eo_pointer(data);
    __builtin_memmove(target, bytes->data, bytes->size);
  }
}

/* Data with the given bytes; it takes no memory if a number has them. */
static inline EoValue eo_data_read(Eo *eo, const uint8_t *source, size_t size) {
  if (size == sizeof(double)) {
    double number = (EoDouble){.bits = eo_load_big_endian(source)}.number;
    if (EO_LIKELY(!__builtin_isnan(number))) return eo_box(number);
  }
  return size == 1 ? EO_VALUE(&eo_single_bytes[*source]) : eo_bytes_copy(eo, source, size);
}

EoValue eo_tuple_new(Eo *eo, size_t count, const EoValue *lazy);

/* A new tuple for the caller to fill through `*lazy`, before it allocates again. */
EoValue eo_tuple_reserve(Eo *eo, size_t count, EoValue **lazy);

static inline EoValue eo_tuple_view(Eo *eo, EoItems *items, size_t length) {
  EoTuple *tuple = eo_allocate(eo, sizeof *tuple / sizeof(EoValue));
  *tuple = (EoTuple){&eo_tuple_layout, items, length};
  return EO_VALUE(tuple);
}

static inline EoValue eo_tuple_prefix(Eo *eo, EoValue tuple, size_t length) {
  return eo_tuple_view(eo, ((const EoTuple *)eo_pointer(tuple))->items, length);
}

/* A copy of the first `length` items, with room for more. */
EoItems *eo_items_grown(Eo *eo, const EoItems *items, size_t length);
EoItems *eo_items_with_room(Eo *eo, const EoItems *items, size_t length, size_t least);

/* The first `length` items and one more: the same items, unless they are full or that place is
 * taken. */
static inline EoItems *eo_items_append(Eo *eo, EoItems *items, size_t length, EoValue lazy) {
  if (EO_UNLIKELY(length != items->used || length == items->capacity))
    items = eo_items_grown(eo, items, length);
  items->values[items->used++] = lazy;
  eo_changed(eo, items);
  return items;
}

static inline EoValue eo_tuple_append(Eo *eo, EoValue tuple, EoValue lazy) {
  const EoTuple *start = eo_pointer(tuple);
  return eo_tuple_view(eo, eo_items_append(eo, start->items, start->length, lazy),
                       start->length + 1);
}

static inline size_t eo_length(EoValue tuple) {
  return ((const EoTuple *)eo_pointer(tuple))->length;
}

/* The elements, as lazy values. */
static inline const EoValue *eo_elements(EoValue tuple) {
  return ((const EoTuple *)eo_pointer(tuple))->items->values;
}

#endif
