/* Blocks of mutable memory. An id is a whole number that is never given twice, so a block that has
 * been freed is not mistaken for a newer one; its low bits tell where to look first. */
#ifndef EO_ATOMS_MEMORY_H
#define EO_ATOMS_MEMORY_H

#include "eo/atoms/number.h"

enum { EO_BLOCK_INDEX_BITS = 16 };

/* A block of zeros. It lasts until eo_block_free, or until a failure unwinds past it. */
double eo_block_new(Eo *eo, double size);

/* Frees a block after `result` has been dataized, and passes that on. */
EoValue eo_block_free(Eo *eo, double id, EoValue result);

EoBlock *eo_block_search(const Eo *eo, double id) EO_COLD __attribute__((pure));
uint8_t *eo_block_range_slowly(Eo *eo, const EoBlock *block, double offset, double size) EO_COLD;

/* Gives `owner`. A size with a fraction is a failure. */
EoValue eo_block_resize(Eo *eo, double id, double size, EoValue owner);

/* NULL if there is none. */
static inline EoBlock *eo_block_find(const Eo *eo, double id) {
  uint64_t bits = (EoDouble){.number = id}.bits;
  size_t index = bits & ((1U << EO_BLOCK_INDEX_BITS) - 1);
  if (EO_LIKELY(index < eo->block_count && eo->blocks[index].id == bits)) return &eo->blocks[index];
  return eo_block_search(eo, id);
}

static inline EoBlock *eo_block(Eo *eo, double id) {
  EoBlock *block = eo_block_find(eo, id);
  if (EO_UNLIKELY(!block))
    eo_fail(eo, "this block of memory is not allocated, or its scope has ended");
  return block;
}

/* For optimized code, which tests the size first. */
static inline int64_t eo_block_extent(const Eo *eo, double id) {
  const EoBlock *block = eo_block_find(eo, id);
  return EO_LIKELY(block) ? (int64_t)block->size : -1;
}

static inline int64_t eo_block_start(const Eo *eo, double id) {
  const EoBlock *block = eo_block_find(eo, id);
  return EO_LIKELY(block) ? (int64_t)EO_VALUE(block->data) : 0;
}

static inline uint8_t *eo_block_range(Eo *eo, double id, double offset, double size) {
  EoBlock *block = eo_block(eo, id);
  if (EO_UNLIKELY(!(offset >= 0 && size >= 0 && offset + size <= (double)(int64_t)block->size)))
    return eo_block_range_slowly(eo, block, offset, size);
  return block->data + (int64_t)offset;
}

static inline double eo_block_size(Eo *eo, double id) {
  return (double)(int64_t)eo_block(eo, id)->size;
}

static inline EoValue eo_block_get(Eo *eo, double id) {
  const EoBlock *block = eo_block(eo, id);
  return eo_data_read(eo, block->data, block->size);
}

static inline EoValue eo_block_read(Eo *eo, double id, double offset, double size) {
  size = eo_truncate(size);
  const uint8_t *source = eo_block_range(eo, id, offset, size);
  return eo_data_read(eo, source, (size_t)(int64_t)size);
}

static inline bool eo_block_write(Eo *eo, double id, double offset, EoValue data) {
  eo_data_write(eo_block_range(eo, id, offset, (double)(int64_t)eo_data_size(data)), data);
  return true;
}

/* Like eo_block_write, but the block grows to take the data. */
static inline bool eo_block_write_growing(Eo *eo, double id, double offset, EoValue data) {
  double end = eo_truncate(offset) + (double)(int64_t)eo_data_size(data);
  if (EO_UNLIKELY(offset >= 0 && end > eo_block_size(eo, id))) eo_block_resize(eo, id, end, data);
  return eo_block_write(eo, id, offset, data);
}

#endif
