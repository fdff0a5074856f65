/* What the tests of this folder share. */
#ifndef TESTS_DATA_HARNESS_H
#define TESTS_DATA_HARNESS_H

#undef NDEBUG
#include <assert.h>

#include "instance/instance.h"

#define NONE EO_VALUE(&eo_empty_tuple)

/* The body must not fail, in an instance of its own with a heap of 128 MB. */
static inline void run(void (*body)(Eo *eo, void *context), void *context, bool is_stressed) {
  static const EoRoles roles;
  Eo *eo = eo_instance_open(&roles);
  eo_use_stack(eo, __builtin_frame_address(0), 0);
  eo_heap(eo)->stressed = is_stressed;
  eo_heap(eo)->limit = (size_t)128 << 20;
  assert(eo_protect(eo, body, context) == EO_OUTCOME_DONE);
  eo_instance_close(eo);
}

static inline unsigned drawn(uint64_t *seed, unsigned bound) {
  *seed = *seed * UINT64_C(6364136223846793005) + 1;
  return (unsigned)(*seed >> 33) % bound;
}

#endif
