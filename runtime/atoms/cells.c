#include "eo/atoms/cells.h"

#include <string.h>

#include "eo/atoms/typed.h"

EoValue eo_cell_new(Eo *eo, EoValue lazy) { return eo_tuple_new(eo, 1, &lazy); }

EoValue eo_cell_read(Eo *eo, EoValue cell) { return eo_element(eo, cell, 0); }

bool eo_cell_put(Eo *eo, EoValue cell, EoValue lazy) {
  EoItems *items = ((const EoTuple *)eo_pointer(cell))->items;
  items->values[0] = lazy;
  items->scanned = 0;
  eo_changed(eo, items);
  return true;
}

EoValue eo_cell_swap(Eo *eo, EoValue cell, EoValue lazy) {
  EoValue former = eo_cell_read(eo, cell);
  eo_cell_put(eo, cell, lazy);
  return former;
}

EoValue eo_cell_put_datum(Eo *eo, EoValue cell, EoValue object) {
  EoValue datum = eo_datum_of(eo, object);
  eo_cell_put(eo, cell, datum);
  return datum;
}

EoValue eo_buffer_new(Eo *eo, int64_t size) {
  if (size < 0 || size > INT32_MAX)
    eo_fail(eo, "cannot make a memory of %lld bytes", (long long)size);
  uint8_t *data = NULL;
  EoValue bytes = eo_bytes_reserve(eo, (size_t)size, &data);
  memset(data, 0, (size_t)size);
  return eo_cell_new(eo, bytes);
}

static uint8_t *range_of(Eo *eo, EoValue buffer, int64_t position, int64_t size) {
  EoSpan bytes = eo_span(eo, eo_elements(buffer)[0]);
  if (position < 0 || size < 0 || position > (int64_t)bytes.size - size)
    eo_fail(eo, "%lld bytes at position %lld do not fit in a memory of %zu", (long long)size,
            (long long)position, bytes.size);
  return (uint8_t *)eo_pointer(EO_VALUE(bytes.data)) + position;
}

EoValue eo_buffer_read(Eo *eo, EoValue buffer, int64_t position, int64_t size) {
  return eo_bytes_copy(eo, range_of(eo, buffer, position, size), (size_t)size);
}

bool eo_buffer_write(Eo *eo, EoValue buffer, int64_t position, EoSpan bytes) {
  memcpy(range_of(eo, buffer, position, (int64_t)bytes.size), bytes.data, bytes.size);
  return true;
}
