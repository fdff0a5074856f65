#include "eo/atoms/tuple.h"

#include "eo/atoms/number.h"

size_t eo_tuple_index_slowly(Eo *eo, EoValue tuple, double index) {
  double length = eo_tuple_length(tuple);
  if (!eo_is_integer(index) || index < -length || index >= length)
    eo_fail(eo, "index %.15g is out of range for a tuple of length %zu", index, eo_length(tuple));
  return (size_t)(index < 0 ? index + length : index);
}
