/* A string that grows at its end. A builder is a local variable: a short string stays in it, and a
 * long one moves to the collected heap, so a failure midway leaks nothing. */
#ifndef EO_DATA_BUILDER_H
#define EO_DATA_BUILDER_H

#include <string.h>

#include "eo/data.h"

/* memcpy, without a call for the few bytes that most pieces of text have. */
static inline void eo_copy_bytes(uint8_t *target, const void *source, size_t size) {
  const uint8_t *from = source;
  if (size > 16) {
    memcpy(target, from, size);
  } else if (size >= 8) {
    memcpy(target, from, 8);
    memcpy(target + size - 8, from + size - 8, 8);
  } else if (size >= 4) {
    memcpy(target, from, 4);
    memcpy(target + size - 4, from + size - 4, 4);
  } else if (size) {
    target[0] = from[0];
    target[size / 2] = from[size / 2];
    target[size - 1] = from[size - 1];
  }
}

typedef struct EoBuilder {
  Eo *eo;
  uint8_t *data;
  size_t size, capacity;
  EoValue spilled; /* the bytes that `data` points into, once `local` is too small */
  uint8_t local[128];
} EoBuilder;

static inline void eo_builder_open(EoBuilder *builder, Eo *eo) {
  builder->eo = eo;
  builder->data = builder->local;
  builder->size = 0;
  builder->capacity = sizeof builder->local;
}

void eo_builder_grow(EoBuilder *builder, size_t more);

static inline void eo_builder_make_room(EoBuilder *builder, size_t size) {
  if (EO_UNLIKELY(size > builder->capacity - builder->size)) eo_builder_grow(builder, size);
}

/* Adds `size` bytes for the caller to fill. */
static inline uint8_t *eo_builder_extend(EoBuilder *builder, size_t size) {
  eo_builder_make_room(builder, size);
  builder->size += size;
  return builder->data + builder->size - size;
}

static inline void eo_builder_add(EoBuilder *builder, const void *data, size_t size) {
  eo_copy_bytes(eo_builder_extend(builder, size), data, size);
}

static inline void eo_builder_put(EoBuilder *builder, uint8_t byte) {
  *eo_builder_extend(builder, 1) = byte;
}

/* Inserts `count` copies of a byte at an offset. */
void eo_builder_insert(EoBuilder *builder, size_t offset, uint8_t byte, size_t count);

/* What it holds now, until it grows again. */
static inline EoSpan eo_builder_span(const EoBuilder *builder) {
  return (EoSpan){builder->data, builder->size};
}

static inline EoValue eo_builder_string(const EoBuilder *builder) {
  return builder->data == builder->local
             ? eo_string_copy(builder->eo, builder->data, builder->size)
             : eo_string_part(builder->eo, builder->spilled, 0, builder->size);
}

/* Memory for an atom to work in: zeroed, and collected once no local points into it. */
void *eo_scratch(Eo *eo, size_t count, size_t each);

#endif
