/* Tuples of consecutive numbers. Those that start at 0, or at 1, are views of the longest one so
 * far, so a range for an inner loop costs nothing, and optimized code can leave making it to its
 * rare paths. */
#include <math.h>

#include "eo/atoms/number.h"
#include "eo/atoms/tuple.h"
#include "instance/instance.h"

typedef struct Longest {
  EoValue from[2];
} Longest;

static void mark_longest(Eo *eo, void *state) {
  const Longest *longest = state;
  for (size_t i = 0; i < 2; i++) eo_mark(eo, longest->from[i]);
}

static const EoState longest_key = {sizeof(Longest), mark_longest, NULL};

int64_t eo_steps(double start, double end) {
  if (eo_is_finite(start) && eo_is_finite(end) && start >= end) return 0;
  if (!(start >= -0x1p53 && start < end && end <= 0x1p53 && end - start < 0x1p47)) return -1;
  int64_t count = (int64_t)ceil(end - start);
  while (start + (double)(count - 1) >= end) count--; /* the difference was rounded up */
  return count;
}

static EoValue counted(Eo *eo, double start, size_t count) {
  EoValue *values = NULL;
  EoValue tuple = eo_tuple_reserve(eo, count, &values);
  for (size_t i = 0; i < count; i++) values[i] = eo_box(eo_step(start, (int64_t)i));
  return tuple;
}

/* Nothing appends to the shared items in place, since they are full. */
EoValue eo_counting(Eo *eo, double start, int64_t count) {
  size_t length = (size_t)count;
  if (!length) return EO_VALUE(&eo_empty_tuple);
  if (start != 1 && !eo_is_exactly(start, 0)) return counted(eo, start, length);
  EoValue *longest = &((Longest *)eo_state(eo, &longest_key))->from[start == 1];
  size_t known = *longest ? eo_length(*longest) : 0;
  if (known < length)
    *longest = counted(eo, start, length > known + known / 4 ? length : known + known / 4);
  return eo_tuple_prefix(eo, *longest, length);
}

EoValue eo_tuple_counting(Eo *eo, double start, double end) {
  int64_t count = eo_steps(start, end);
  if (count < 0) eo_fail(eo, "cannot count from %.15g to %.15g in steps of one", start, end);
  return eo_counting(eo, start, count);
}
