/* What lets regular files be read and written in small pieces without a system call for each.
 *
 * Written bytes wait for one file at a time, and never while some wait for the standard output, so
 * they reach the system in the order of the program. */
#ifndef EO_SYSTEM_BUFFERS_H
#define EO_SYSTEM_BUFFERS_H

#include "instance/instance.h"
#include "system/descriptors.h"

enum { EO_OUTBOX_SIZE = 1 << 15, EO_AHEAD_SIZE = 3 << 12 };

typedef struct EoBuffers {
  double handle; /* of the file that `waiting` bytes are for */
  size_t waiting;
  const EoHandler *handler; /* which would have caught a failure of the first of their writes */
  uint64_t age;             /* what was read ahead at an earlier one is void */
  uint8_t outbox[EO_OUTBOX_SIZE];
} EoBuffers;

/* Takes up to EO_OUTBOX_SIZE bytes. */
void eo_buffers_write(Eo *eo, const EoDescriptor *file, EoSpan bytes);

void eo_buffers_send_slowly(Eo *eo);

/* Hands the bytes that wait to the system, or fails. */
static inline void eo_buffers_send(Eo *eo) {
  const EoBuffers *buffers = eo_instance(eo)->buffers;
  if (buffers && buffers->waiting) eo_buffers_send_slowly(eo);
}

/* The next `size` bytes, up to EO_AHEAD_SIZE, or all that are left. They last until the next read.
 */
EoSpan eo_buffers_read(Eo *eo, EoDescriptor *file, size_t size);

/* Drops what was read ahead. */
static inline void eo_buffers_forget(Eo *eo) {
  if (eo_instance(eo)->buffers) eo_instance(eo)->buffers->age++;
}

#endif
