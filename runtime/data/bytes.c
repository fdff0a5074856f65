/* Bytes and strings: one representation, two layouts. Both are immutable, so they share memory. */
#include <string.h>

#include "data/builder.h"
#include "instance/instance.h"

const EoLayout eo_static_bytes_layout = {EO_KIND_BYTES, EO_STATIC, 0};
const EoLayout eo_static_string_layout = {EO_KIND_STRING, EO_STATIC, 0};
const EoLayout eo_bytes_layout = {EO_KIND_BYTES, 0, 0};
const EoLayout eo_string_layout = {EO_KIND_STRING, 0, 0};
static const EoLayout buffer_layout = {EO_KIND_BUFFER, 0, 0};

/* Anything this short is copied rather than shared, so it keeps nothing large alive. */
enum { SHORT = 48 };

#define TIMES_4(each, n) each(n), each((n) + 1), each((n) + 2), each((n) + 3)
#define TIMES_16(each, n)                                                                          \
  TIMES_4(each, n), TIMES_4(each, (n) + 4), TIMES_4(each, (n) + 8), TIMES_4(each, (n) + 12)
#define TIMES_64(each, n)                                                                          \
  TIMES_16(each, n), TIMES_16(each, (n) + 16), TIMES_16(each, (n) + 32), TIMES_16(each, (n) + 48)
#define TIMES_256(each)                                                                            \
  TIMES_64(each, 0), TIMES_64(each, 64), TIMES_64(each, 128), TIMES_64(each, 192)
#define BYTE(n) (n)
#define AS_BYTES(n)                                                                                \
  { &eo_static_bytes_layout, &all_bytes[n], 1, NULL }
#define AS_STRING(n)                                                                               \
  { &eo_static_string_layout, &all_bytes[n], 1, NULL }

/* Programs that scan text or memory take it a byte at a time, and that allocates nothing. */
static const uint8_t all_bytes[256] = {TIMES_256(BYTE)};
const EoBytes eo_single_bytes[256] = {TIMES_256(AS_BYTES)};
const EoBytes eo_single_strings[256] = {TIMES_256(AS_STRING)};

static inline EoValue reserve(Eo *eo, const EoLayout *layout, size_t size, uint8_t **data) {
  EoBytes *bytes = eo_allocate_bytes(eo, offsetof(EoBytes, owner), size, 1);
  *data = (uint8_t *)bytes + offsetof(EoBytes, owner);
  *bytes = (EoBytes){layout, *data, size, NULL};
  return EO_VALUE(bytes);
}

static inline EoValue copy(Eo *eo, const EoLayout *layout, const void *source, size_t size) {
  if (size == 1)
    return EO_VALUE(&(layout == &eo_bytes_layout ? eo_single_bytes
                                                 : eo_single_strings)[*(const uint8_t *)source]);
  uint8_t *data = NULL;
  EoValue bytes = reserve(eo, layout, size, &data);
  eo_copy_bytes(data, source, size);
  return bytes;
}

static EoValue share(Eo *eo, EoBytes view) {
  EoBytes *bytes = eo_allocate(eo, sizeof view / sizeof(EoValue));
  *bytes = view;
  return EO_VALUE(bytes);
}

static inline EoValue part(Eo *eo, const EoLayout *layout, EoValue data, size_t start,
                           size_t size) {
  if (eo_is_number(data) || eo_is_boolean(data)) {
    uint8_t bytes[SHORT];
    eo_data_write(bytes, data);
    return copy(eo, layout, bytes + start, size);
  }
  const EoBytes *whole = eo_pointer(data);
  if (size == whole->size && whole->layout->kind == layout->kind) return data;
  if (size <= SHORT) return copy(eo, layout, whole->data + start, size);
  const void *owner = eo_holds_its_bytes(whole) ? whole : whole->owner;
  return share(eo, (EoBytes){layout, whole->data + start, size, owner});
}

EoValue eo_bytes_reserve(Eo *eo, size_t size, uint8_t **data) {
  return reserve(eo, &eo_bytes_layout, size, data);
}

EoValue eo_string_reserve(Eo *eo, size_t size, uint8_t **data) {
  return reserve(eo, &eo_string_layout, size, data);
}

EoValue eo_bytes_copy(Eo *eo, const void *data, size_t size) {
  return copy(eo, &eo_bytes_layout, data, size);
}

EoValue eo_string_copy(Eo *eo, const void *data, size_t size) {
  return copy(eo, &eo_string_layout, data, size);
}

EoValue eo_integer_bytes(Eo *eo, int64_t integer) {
  uint8_t *data = NULL;
  EoValue bytes = eo_bytes_reserve(eo, sizeof integer, &data);
  eo_store_big_endian(data, (uint64_t)integer);
  return bytes;
}

EoValue eo_bytes_part(Eo *eo, EoValue data, size_t start, size_t size) {
  return part(eo, &eo_bytes_layout, data, start, size);
}

EoValue eo_string_part(Eo *eo, EoValue data, size_t start, size_t size) {
  return part(eo, &eo_string_layout, data, start, size);
}

EoValue eo_as_bytes_slowly(Eo *eo, EoValue data) {
  if (eo_is_boolean(data)) return EO_VALUE(&eo_single_bytes[data == EO_TRUE]);
  return eo_bytes_part(eo, data, 0, eo_data_size(data));
}

EoValue eo_as_string(Eo *eo, EoValue data) {
  return eo_has_kind(data, EO_KIND_STRING) ? data : eo_string_part(eo, data, 0, eo_data_size(data));
}

/* The buffer that has room right after these bytes, if any. */
static EoBuffer *room_after(EoValue data, size_t more) {
  if (eo_is_number(data)) return NULL;
  const EoBytes *bytes = eo_pointer(data);
  EoValue owner = eo_holds_its_bytes(bytes) ? 0 : EO_VALUE(bytes->owner);
  if (!owner || eo_object(owner)->layout != &buffer_layout) return NULL;
  EoBuffer *buffer = eo_pointer(owner);
  bool is_last = bytes->data + bytes->size == buffer->data + buffer->used;
  return is_last && more <= buffer->capacity - buffer->used ? buffer : NULL;
}

EoValue eo_bytes_append(Eo *eo, EoValue data, EoSpan more) {
  size_t size = eo_data_size(data);
  size_t total = size + more.size;
  if (total <= SHORT) {
    uint8_t *target = NULL;
    EoValue bytes = eo_bytes_reserve(eo, total, &target);
    eo_data_write(target, data);
    eo_copy_bytes(target + size, more.data, more.size);
    return bytes;
  }
  EoBuffer *buffer = room_after(data, more.size);
  if (!buffer) {
    size_t capacity = total + size / 2;
    buffer = eo_allocate_bytes(eo, sizeof *buffer, capacity, 1);
    *buffer = (EoBuffer){&buffer_layout, capacity, size};
    eo_data_write(buffer->data, data);
  }
  eo_copy_bytes(buffer->data + buffer->used, more.data, more.size);
  buffer->used += more.size;
  return share(eo, (EoBytes){&eo_bytes_layout, buffer->data + buffer->used - total, total, buffer});
}
