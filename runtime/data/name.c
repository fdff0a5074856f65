#include "data/name.h"

#include <string.h>

enum { WORD = sizeof(uint64_t), TOP_BYTE = 56 };

#define GOLDEN UINT64_C(0x9E3779B97F4A7C15)

const EoHead eo_removal = {&eo_site_layout, 0};

static uint64_t stirred(uint64_t bits) { return (bits ^ bits >> 32) * GOLDEN; }

static EoName named(EoValue word, uint64_t bits) {
  return (EoName){word, (uint32_t)(stirred(stirred(bits)) >> 32)};
}

/* Whole numbers that are next to each other get slots that are, and so share their cache misses.
 * One multiplication by the golden ratio spreads a row of such groups more evenly than chance. */
static EoName name_of_eight(EoValue word) {
  double number = eo_unbox(word);
  if (!(__builtin_fabs(number) < 0x1p53) || (double)(int64_t)number != number)
    return named(word, word);
  uint64_t whole = (uint64_t)(int64_t)number;
  uint32_t group = (uint32_t)(whole / EO_NEIGHBOURS * GOLDEN >> 32);
  return (EoName){word, group ^ (uint32_t)(whole % EO_NEIGHBOURS)};
}

static uint64_t four_at(const uint8_t *at) {
  return (uint64_t)at[0] | (uint64_t)at[1] << 8 | (uint64_t)at[2] << 16 | (uint64_t)at[3] << 24;
}

/* The loads overlap, which spares a loop. */
static EoName short_name(const uint8_t *at, size_t size) {
  uint64_t word = (uint64_t)(size + 1) << TOP_BYTE;
  if (size >= 4)
    word |= four_at(at) | four_at(at + size - 4) << 8 * (size - 4);
  else if (size)
    word |= (uint64_t)at[0] | (uint64_t)at[size / 2] << 8 | (uint64_t)at[size - 1] << 16;
  return named(word, word);
}

static EoName long_name(EoValue data) {
  const EoBytes *bytes = eo_pointer(data);
  uint64_t hash = stirred(bytes->size);
  for (size_t at = 0; at + WORD < bytes->size; at += WORD)
    hash = stirred(hash ^ eo_load_big_endian(bytes->data + at));
  return named(data, hash ^ eo_load_big_endian(bytes->data + bytes->size - WORD));
}

EoName eo_name_of(Eo *eo, EoValue data) {
  if (eo_is_boolean(data)) return short_name(&(uint8_t){data == EO_TRUE}, 1);
  uint64_t bits = 0;
  if (eo_is_number(data)) {
    bits = eo_number_bits(eo_unbox(data));
  } else {
    const EoBytes *bytes = eo_pointer(data);
    if (bytes->size < WORD) return short_name(bytes->data, bytes->size);
    if (bytes->size > WORD) return long_name(data);
    bits = eo_load_big_endian(bytes->data);
  }
  EoValue word = bits + EO_NUMBER_OFFSET;
  bool looks_short = (word >> TOP_BYTE) - 1 < WORD;
  return eo_is_number(word) && !looks_short ? name_of_eight(word)
                                            : long_name(eo_as_bytes(eo, data));
}

bool eo_long_names_equal(EoValue a, EoValue b) {
  const EoBytes *first = eo_pointer(a);
  const EoBytes *second = eo_pointer(b);
  return first->size == second->size && memcmp(first->data, second->data, first->size) == 0;
}
