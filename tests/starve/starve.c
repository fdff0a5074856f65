#include "starve.h"

#include <errno.h>

#include "instance/instance.h"

static size_t requests, failing;
static bool is_lasting;

void starve_at(size_t number, bool lasts) {
  requests = 0;
  failing = number;
  is_lasting = lasts;
}

size_t starve_requests(void) { return requests; }

static bool fails(void) {
  requests++;
  return failing && (requests == failing || (is_lasting && requests > failing));
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
#define WRAP(Result, name, parameters)                                                             \
  Result __real_##name parameters, __wrap_##name parameters;                                       \
  Result __wrap_##name parameters

typedef void *Memory;

WRAP(Memory, malloc, (size_t size)) { return fails() ? NULL : __real_malloc(size); }

WRAP(Memory, calloc, (size_t count, size_t each)) {
  return fails() ? NULL : __real_calloc(count, each);
}

WRAP(Memory, realloc, (Memory old, size_t size)) {
  return fails() ? NULL : __real_realloc(old, size);
}

WRAP(int, posix_memalign, (void **memory, size_t alignment, size_t size)) {
  return fails() ? ENOMEM : __real_posix_memalign(memory, alignment, size);
}

WRAP(Memory, eo_allocate_slowly, (struct Eo * eo, size_t words)) {
  if (fails()) eo_fail_for_memory(eo);
  return __real_eo_allocate_slowly(eo, words);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
