/* Data of 1 to 8 bytes as the low end of a word, for optimized code. Sizes are mostly constants. */
#ifndef EO_WORDS_H
#define EO_WORDS_H

#include "eo/atoms/number.h"

EO_INLINE int64_t eo_word_and(int64_t a, int64_t b) { return a & b; }
EO_INLINE int64_t eo_word_or(int64_t a, int64_t b) { return a | b; }
EO_INLINE int64_t eo_word_xor(int64_t a, int64_t b) { return a ^ b; }
EO_INLINE int64_t eo_word_either(int64_t a, int64_t b) { return __builtin_constant_p(b) ? b : a; }

/* Any size gives some result, since the test of it may come later. */
EO_INLINE unsigned eo_unused_bits(int64_t size) { return -(unsigned)size * 8 % 64; }

EO_INLINE int64_t eo_word_low(int64_t word, int64_t size) {
  return (int64_t)((uint64_t)word & UINT64_MAX >> eo_unused_bits(size));
}

EO_INLINE int64_t eo_word_signed(int64_t word, int64_t size) {
  return (int64_t)((uint64_t)word << eo_unused_bits(size)) >> eo_unused_bits(size);
}

/* A negative count shifts left. */
EO_INLINE int64_t eo_word_shift(int64_t word, double count) {
  if (EO_UNLIKELY(!(__builtin_fabs(count) < 64))) return eo_is_nan(count) ? word : 0;
  int bits = (int)count;
  return (int64_t)(bits < 0 ? (uint64_t)word << -bits : (uint64_t)word >> bits);
}

EO_INLINE int64_t eo_word_divide(int64_t a, int64_t b) {
  return b == 0 ? 0 : b == -1 ? (int64_t) - (uint64_t)a : a / b;
}

EO_INLINE int64_t eo_word_divide_unsigned(int64_t a, int64_t b) {
  return b ? (int64_t)((uint64_t)a / (uint64_t)b) : 0;
}

/* Memory */

EO_INLINE uint8_t *eo_address(int64_t start, int64_t offset) {
  return (uint8_t *)eo_pointer((EoValue)start) + offset;
}

EO_INLINE int64_t eo_load_word(const uint8_t *bytes, int64_t size) {
  if (size == sizeof(uint64_t)) return (int64_t)eo_load_big_endian(bytes);
  if (size == sizeof(uint32_t))
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
  uint64_t word = 0;
  for (int64_t i = 0; i < size; i++) word = word << 8 | bytes[i];
  return (int64_t)word;
}

EO_INLINE void eo_store_word(uint8_t *bytes, int64_t word, int64_t size) {
  if (size == sizeof(uint64_t)) {
    eo_store_big_endian(bytes, (uint64_t)word);
    return;
  }
#pragma GCC unroll 8
  for (int64_t i = 0; i < size; i++) bytes[i] = (uint8_t)((uint64_t)word >> (size - 1 - i) * 8);
}

/* Data */

EO_INLINE int64_t eo_bits_at(EoValue data, int64_t offset, int64_t size) {
  if (!eo_is_number(data))
    return eo_load_word(((const EoBytes *)eo_pointer(data))->data + offset, size);
  return eo_word_low((int64_t)(eo_number_bits(eo_unbox(data)) >> eo_unused_bits(offset + size)),
                     size);
}

/* The data has `size` bytes. */
EO_INLINE int64_t eo_bits(EoValue data, int64_t size) {
  if (size == sizeof(double) && eo_is_number(data)) return (int64_t)eo_number_bits(eo_unbox(data));
  return eo_load_word(((const EoBytes *)eo_pointer(data))->data, size);
}

EO_INLINE EoValue eo_pack(Eo *eo, int64_t word, int64_t size) {
  if (size == 1) return EO_VALUE(&eo_single_bytes[(uint8_t)word]);
  /* As for any bytes, a pointer just past the contents must still be inside the cell. */
  EoBytes *bytes = eo_allocate(eo, sizeof *bytes / sizeof(EoValue) + (size == sizeof word));
  uint8_t *data = (uint8_t *)bytes + offsetof(EoBytes, owner);
  bytes->layout = &eo_bytes_layout;
  bytes->data = data;
  bytes->size = (size_t)size;
  eo_store_big_endian(data, (uint64_t)word << eo_unused_bits(size));
  return EO_VALUE(bytes);
}

/* The same, for code that is better small than quick. */
EoValue eo_pack_slowly(Eo *eo, int64_t word, int64_t size);

#endif
