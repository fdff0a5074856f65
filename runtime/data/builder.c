#include "data/builder.h"

#include "instance/instance.h"

void eo_builder_grow(EoBuilder *builder, size_t more) {
  if (more > SIZE_MAX / 4) eo_fail_for_memory(builder->eo);
  size_t capacity = builder->size * 2 + more;
  uint8_t *data = NULL;
  EoValue spilled = eo_bytes_reserve(builder->eo, capacity, &data);
  memcpy(data, builder->data, builder->size);
  builder->spilled = spilled;
  builder->data = data;
  builder->capacity = capacity;
}

void *eo_scratch(Eo *eo, size_t count, size_t each) {
  size_t size = 0;
  if (__builtin_mul_overflow(count, each, &size)) eo_fail_for_memory(eo);
  uint8_t *data = NULL;
  eo_bytes_reserve(eo, size, &data);
  memset(data, 0, size);
  return data;
}

void eo_builder_insert(EoBuilder *builder, size_t offset, uint8_t byte, size_t count) {
  if (!count) return;
  size_t after = builder->size - offset;
  eo_builder_extend(builder, count);
  memmove(builder->data + offset + count, builder->data + offset, after);
  memset(builder->data + offset, byte, count);
}
