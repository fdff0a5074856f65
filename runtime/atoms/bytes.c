#include "eo/atoms/bytes.h"

#include <string.h>

#include "eo/atoms/number.h"

/* The bytes of data, without allocating: those of a number go to `room`. */
static const uint8_t *bytes_in(EoValue data, uint8_t room[sizeof(double)]) {
  if (!eo_is_number(data)) return ((const EoBytes *)eo_pointer(data))->data;
  eo_data_write(room, data);
  return room;
}

bool eo_bytes_equal_slowly(EoValue a, EoValue b) {
  size_t size = eo_data_size(a);
  if (size != eo_data_size(b)) return false;
  uint8_t rooms[2][sizeof(double)];
  const uint8_t *first = bytes_in(a, rooms[0]);
  const uint8_t *second = bytes_in(b, rooms[1]);
  return memcmp(first, second, size) == 0;
}

EoValue eo_bytes_slice(Eo *eo, double start, double length, EoValue data) {
  size_t size = eo_data_size(data);
  if (!eo_is_integer(start) || !eo_is_integer(length) || start < 0 || length < 0 ||
      start + length > (double)size)
    eo_fail(eo, "cannot slice %.15g bytes from offset %.15g of %zu bytes", length, start, size);
  return eo_bytes_part(eo, data, (size_t)start, (size_t)length);
}

EoValue eo_bytes_concat(Eo *eo, EoValue data, EoSpan more) {
  return eo_bytes_append(eo, data, more);
}

typedef enum Bitwise { AND, OR, XOR } Bitwise;

static inline EoValue combine(Eo *eo, EoSpan a, EoSpan b, Bitwise operation) {
  uint8_t *data = NULL;
  EoValue result = eo_bytes_reserve(eo, a.size, &data);
  memcpy(data, a.data, a.size);
  for (size_t i = 0; i < a.size && i < b.size; i++) {
    if (operation == AND) data[i] &= b.data[i];
    if (operation == OR) data[i] |= b.data[i];
    if (operation == XOR) data[i] ^= b.data[i];
  }
  return result;
}

EoValue eo_bytes_and(Eo *eo, EoSpan a, EoSpan b) { return combine(eo, a, b, AND); }
EoValue eo_bytes_or(Eo *eo, EoSpan a, EoSpan b) { return combine(eo, a, b, OR); }
EoValue eo_bytes_xor(Eo *eo, EoSpan a, EoSpan b) { return combine(eo, a, b, XOR); }

static EoValue combine_exactly(Eo *eo, EoSpan a, EoSpan b, Bitwise operation) {
  if (a.size != b.size)
    eo_fail(eo, "cannot combine %zu bytes with %zu, bit by bit", a.size, b.size);
  return combine(eo, a, b, operation);
}

EoValue eo_bytes_and_exactly(Eo *eo, EoSpan a, EoSpan b) { return combine_exactly(eo, a, b, AND); }

EoValue eo_bytes_or_exactly(Eo *eo, EoSpan a, EoSpan b) { return combine_exactly(eo, a, b, OR); }

EoValue eo_bytes_xor_exactly(Eo *eo, EoSpan a, EoSpan b) { return combine_exactly(eo, a, b, XOR); }

EoValue eo_bytes_not(Eo *eo, EoSpan a) {
  uint8_t *data = NULL;
  EoValue result = eo_bytes_reserve(eo, a.size, &data);
  for (size_t i = 0; i < a.size; i++) data[i] = (uint8_t)~a.data[i];
  return result;
}

static unsigned byte_or_zero(EoSpan bytes, int64_t index) {
  return index >= 0 && index < (int64_t)bytes.size ? bytes.data[index] : 0;
}

EoValue eo_bytes_right(Eo *eo, EoSpan a, double count) {
  double width = (double)a.size * 8;
  int64_t bits = (int64_t)(eo_is_nan(count) ? 0 : __builtin_fabs(count) > width ? width : count);
  int64_t within = (bits % 8 + 8) % 8;
  int64_t whole = (bits - within) / 8;
  uint8_t *data = NULL;
  EoValue result = eo_bytes_reserve(eo, a.size, &data);
  for (int64_t i = 0; i < (int64_t)a.size; i++)
    data[i] =
        (uint8_t)((byte_or_zero(a, i - whole - 1) << 8 | byte_or_zero(a, i - whole)) >> within);
  return result;
}

bool eo_number_equals_slowly(double a, EoValue data) {
  if (eo_data_size(data) != sizeof(double)) return false;
  uint8_t room[sizeof(double)];
  double b = eo_number_from_bits(eo_load_big_endian(bytes_in(data, room)));
  if (!eo_is_nan(a)) return a == b;
  return !eo_is_plain_nan(a) && (EoDouble){.number = a}.bits << 1 == (EoDouble){.number = b}.bits
                                                                         << 1;
}
