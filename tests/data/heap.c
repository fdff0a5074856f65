/* The collector keeps all that is alive, in cells of every size, and reuses the rest. */
#include <string.h>

#include "harness.h"

static EoValue filled(Eo *eo, size_t size, uint8_t byte) {
  uint8_t *data = NULL;
  EoValue bytes = eo_bytes_reserve(eo, size, &data);
  memset(data, byte, size);
  return bytes;
}

static void check(Eo *eo, EoValue bytes, size_t size, uint8_t byte) {
  EoSpan span = eo_span(eo, bytes);
  assert(span.size == size);
  for (size_t i = 0; i < size; i++) assert(span.data[i] == byte);
}

/* One in several survives, so pages are left with holes. Each is a part of longer bytes. */
static void keep_some(Eo *eo, void *context) {
  unsigned largest = *(const unsigned *)context;
  uint64_t seed = largest;
  size_t sizes[2000];
  size_t count = sizeof sizes / sizeof *sizes;
  EoValue kept = NONE;
  for (size_t i = 0; i < count; i++) {
    for (unsigned more = drawn(&seed, 40); more--;) filled(eo, drawn(&seed, largest), 0xEE);
    sizes[i] = drawn(&seed, largest);
    EoValue whole = filled(eo, sizes[i] + 1, (uint8_t)i);
    kept = eo_tuple_append(eo, kept, eo_bytes_part(eo, whole, 1, sizes[i]));
    if (i % 50 == 0) eo_collect(eo, i % 500 == 0);
  }
  for (size_t i = 0; i < count; i++) check(eo, eo_elements(kept)[i], sizes[i], (uint8_t)i);
}

/* Together they are many times the limit, and no page that is idle fits the next one for long. */
static void drop_ever_larger_ones(Eo *eo, void *context) {
  (void)context;
  for (size_t size = 20000; size < (size_t)20 << 20; size += size / 32) {
    EoValue first = filled(eo, size, 1);
    check(eo, filled(eo, size, 2), size, 2);
    check(eo, first, size, 1);
  }
}

int main(void) {
  unsigned largest[] = {20, 200, 2000, 30000};
  for (size_t i = 0; i < sizeof largest / sizeof *largest; i++) run(keep_some, &largest[i], false);
  run(drop_ever_larger_ones, NULL, false);
  return 0;
}
