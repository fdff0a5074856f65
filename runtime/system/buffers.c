#include "system/buffers.h"

#include <errno.h>
#include <unistd.h>

#include "data/builder.h"
#include "system/transfer.h"

static const EoState buffers_state = {.size = sizeof(EoBuffers)};

static EoBuffers *buffers_of(Eo *eo) {
  EoInstance *instance = eo_instance(eo);
  if (!instance->buffers) instance->buffers = eo_state(eo, &buffers_state);
  return instance->buffers;
}

void eo_buffers_write(Eo *eo, const EoDescriptor *file, EoSpan bytes) {
  EoBuffers *buffers = buffers_of(eo);
  if (buffers->handle != file->handle || bytes.size > EO_OUTBOX_SIZE - buffers->waiting)
    eo_buffers_send(eo);
  if (!buffers->waiting) {
    buffers->handle = file->handle;
    buffers->handler = eo_instance(eo)->handler;
  }
  eo_copy_bytes(buffers->outbox + buffers->waiting, bytes.data, bytes.size);
  buffers->waiting += bytes.size;
  eo_instance(eo)->prints++;
}

/* A `try` that the write was not in may catch the failure. Then closing the file fails too, so that
 * the loss does not go unnoticed. */
void eo_buffers_send_slowly(Eo *eo) {
  EoBuffers *buffers = eo_instance(eo)->buffers;
  EoSpan bytes = {buffers->outbox, buffers->waiting};
  buffers->waiting = 0;
  EoDescriptor *file = eo_descriptor(eo, buffers->handle);
  if (eo_store_all(file->fd, bytes) == bytes.size) return;
  if (buffers->handler != eo_instance(eo)->handler) file->loss = errno;
  eo_descriptor_fail(eo, file, "write to");
}

static void refill(Eo *eo, EoDescriptor *file, size_t least) {
  EoAhead *ahead = &file->ahead;
  if (!ahead->bytes) ahead->bytes = eo_bytes_reserve(eo, EO_AHEAD_SIZE, &ahead->data);
  ahead->age = buffers_of(eo)->age;
  ahead->start = file->position;
  ahead->size = 0;
  while (ahead->size < least) {
    ssize_t count = pread(file->fd, ahead->data + ahead->size, EO_AHEAD_SIZE - ahead->size,
                          ahead->start + (off_t)ahead->size);
    if (count > 0)
      ahead->size += (size_t)count;
    else if (!count)
      return;
    else if (errno != EINTR)
      eo_descriptor_fail(eo, file, "read");
  }
}

EoSpan eo_buffers_read(Eo *eo, EoDescriptor *file, size_t size) {
  const EoAhead *ahead = &file->ahead;
  if (!ahead->size || ahead->age != buffers_of(eo)->age ||
      (size_t)(file->position - ahead->start) + size > ahead->size) {
    refill(eo, file, size);
    if (size > ahead->size) size = ahead->size;
  }
  EoSpan bytes = {ahead->data + (file->position - ahead->start), size};
  file->position += (off_t)size;
  return bytes;
}
