#include "eo/atoms/memory.h"

#include <string.h>

#include "instance/instance.h"
#include "memory/system.h"

/* Doubles from 2^52 on are the whole numbers, one per bit pattern. */
#define FIRST_ID ((EoDouble){.number = 0x1p52}.bits)
#define LARGEST_BLOCK 0x1p48

static void *resize(Eo *eo, void *memory, size_t old_size, size_t new_size) {
  void *resized = eo_system_resize(eo, memory, old_size, new_size);
  if (!resized) eo_fail_for_memory(eo);
  return resized;
}

static void set_size(Eo *eo, EoBlock *block, double wanted) {
  if (!(wanted > -1 && wanted < LARGEST_BLOCK))
    eo_fail(eo, "a block of memory cannot have %.15g bytes", wanted);
  size_t size = (size_t)(int64_t)wanted;
  block->data = resize(eo, block->data, block->size, size);
  if (size > block->size) memset(block->data + block->size, 0, size - block->size);
  block->size = size;
}

double eo_block_new(Eo *eo, double size) {
  EoInstance *instance = eo_instance(eo);
  if (eo->block_count == instance->block_capacity) {
    size_t capacity = instance->block_capacity * 2 + 8;
    eo->blocks = resize(eo, eo->blocks, instance->block_capacity * sizeof(EoBlock),
                        capacity * sizeof(EoBlock));
    instance->block_capacity = capacity;
  }
  uint64_t index = eo->block_count & ((1U << EO_BLOCK_INDEX_BITS) - 1);
  EoBlock block = {.id = FIRST_ID + (instance->blocks_made++ << EO_BLOCK_INDEX_BITS) + index};
  set_size(eo, &block, size);
  eo->blocks[eo->block_count++] = block;
  return (EoDouble){.bits = block.id}.number;
}

/* The ids of the live blocks ascend. */
EoBlock *eo_block_search(const Eo *eo, double id) {
  uint64_t bits = (EoDouble){.number = id}.bits;
  for (size_t low = 0, high = eo->block_count; low < high;) {
    size_t middle = low + (high - low) / 2;
    if (eo->blocks[middle].id == bits) return &eo->blocks[middle];
    if (eo->blocks[middle].id < bits)
      low = middle + 1;
    else
      high = middle;
  }
  return NULL;
}

EoValue eo_block_free(Eo *eo, double id, EoValue result) {
  eo_release_blocks(eo, (size_t)(eo_block(eo, id) - eo->blocks));
  return result;
}

EoValue eo_block_resize(Eo *eo, double id, double size, EoValue owner) {
  if (!eo_is_integer(size)) eo_fail(eo, "a block of memory cannot have %.15g bytes", size);
  set_size(eo, eo_block(eo, id), size);
  return owner;
}

uint8_t *eo_block_range_slowly(Eo *eo, const EoBlock *block, double offset, double size) {
  offset = eo_truncate(offset);
  if (offset >= 0 && size >= 0 && offset + size <= (double)block->size)
    return block->data + (size_t)offset;
  eo_fail(eo, "%.15g bytes at offset %.15g are outside a block of %zu bytes", size, offset,
          block->size);
}
