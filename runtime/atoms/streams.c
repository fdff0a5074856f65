/* Open files. Small pieces of regular ones go through the buffers of system/buffers.h. */
#include "eo/atoms/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "eo/atoms/console.h"
#include "system/boundary.h"
#include "system/buffers.h"
#include "system/transfer.h"

static const struct {
  const char *name;
  int flags;
} modes[] = {
    {"r", O_RDONLY},
    {"r+", O_RDWR},
    {"w", O_WRONLY | O_CREAT | O_TRUNC},
    {"w+", O_RDWR | O_CREAT | O_TRUNC},
    {"a", O_WRONLY | O_CREAT | O_APPEND},
    {"a+", O_RDWR | O_CREAT | O_APPEND},
};

static int flags_of(Eo *eo, const char *mode) {
  for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
    if (strcmp(modes[i].name, mode) == 0) return modes[i].flags | O_CLOEXEC | O_NOCTTY;
  eo_fail(eo, "`%s` is not a mode to open a file in: use r, w, a, r+, w+ or a+", mode);
}

double eo_stream_open(Eo *eo, EoSpan mode, EoSpan path, bool appends) {
  int flags = flags_of(eo, eo_c_string(eo, mode, "a mode")) | (appends ? O_APPEND : 0);
  const char *name = eo_c_string(eo, path, "a path");
  EoValue title = eo_string_copy(eo, path.data, path.size);
  eo_console_flush(eo);
  int fd = -1;
  while ((fd = open(name, flags, 0666)) < 0)
    if (errno != EINTR) eo_fail_with(eo, errno, "cannot open `%s`", name);
  struct stat status;
  if (fstat(fd, &status) != 0) status.st_mode = 0;
  if (S_ISDIR(status.st_mode)) {
    close(fd);
    eo_fail_with(eo, EISDIR, "cannot open `%s`", name);
  }
  EoDescriptor *file = eo_descriptor_keep(eo, fd, title);
  if (!S_ISREG(status.st_mode)) return file->handle;
  file->is_regular = true;
  file->is_buffered = (flags & O_ACCMODE) != O_RDONLY;
  file->reads_ahead = !file->is_buffered;
  file->reads_apart = file->reads_ahead || appends;
  file->device = status.st_dev;
  file->inode = status.st_ino;
  eo_descriptor_meet_others(eo, file);
  return file->handle;
}

/* To the system, a descriptor that was opened in another mode is just a bad one. */
static _Noreturn void fail(Eo *eo, const EoDescriptor *file, const char *action) {
  if (errno != EBADF) eo_descriptor_fail(eo, file, action);
  eo_fail(eo, "the mode in which the file was opened does not allow to %s it", action);
}

static size_t read_some(Eo *eo, EoDescriptor *file, uint8_t *target, size_t size) {
  for (;;) {
    ssize_t count = file->reads_apart ? pread(file->fd, target, size, file->position)
                                      : eo_read_some(file->fd, target, size);
    if (count >= 0) {
      file->position += count;
      return (size_t)count;
    }
    if (errno != EINTR) fail(eo, file, "read");
  }
}

/* How many bytes seem to be left in a file that is read from its `position`; 0 for any other. */
static size_t bytes_left(const EoDescriptor *file) {
  struct stat status;
  bool is_known = file->reads_apart && fstat(file->fd, &status) == 0;
  return is_known && status.st_size > file->position ? (size_t)(status.st_size - file->position)
                                                     : 0;
}

/* A large read goes straight to its place, where the size of that is known. */
static EoValue read_directly(Eo *eo, EoDescriptor *file, size_t wanted) {
  size_t left = wanted > EO_INBOX_SIZE ? bytes_left(file) : 0;
  uint8_t *inbox = eo_inbox(eo);
  EoValue bytes = 0;
  if (left) {
    uint8_t *data = NULL;
    size_t size = left < wanted ? left : wanted;
    bytes = eo_bytes_reserve(eo, size, &data);
    bytes = eo_bytes_part(eo, bytes, 0, read_some(eo, file, data, size));
    wanted -= eo_data_size(bytes);
  }
  for (;;) {
    size_t count = read_some(eo, file, inbox, wanted < EO_INBOX_SIZE ? wanted : EO_INBOX_SIZE);
    if (!bytes)
      bytes = eo_bytes_copy(eo, inbox, count);
    else if (count)
      bytes = eo_bytes_append(eo, bytes, (EoSpan){inbox, count});
    wanted -= count;
    if (!count || !wanted) return bytes;
  }
}

EoValue eo_stream_read(Eo *eo, double handle, double size) {
  EoDescriptor *file = eo_descriptor(eo, handle);
  size_t wanted = eo_c_size(eo, size);
  if (file->reads_ahead && wanted <= EO_AHEAD_SIZE / 3) {
    EoSpan bytes = eo_buffers_read(eo, file, wanted);
    return eo_bytes_copy(eo, bytes.data, bytes.size);
  }
  if (!file->is_regular) eo_console_flush(eo);
  if (!file->reads_ahead) eo_buffers_send(eo);
  return read_directly(eo, file, wanted);
}

bool eo_stream_write(Eo *eo, double handle, EoSpan bytes) {
  const EoDescriptor *file = eo_descriptor(eo, handle);
  eo_console_send(eo); /* the file may be the standard output under another name */
  if (file->is_buffered && bytes.size <= EO_OUTBOX_SIZE / 4) {
    eo_buffers_write(eo, file, bytes);
    return true;
  }
  eo_console_flush(eo);
  size_t done = file->is_regular ? eo_store_all(file->fd, bytes) : eo_write_all(file->fd, bytes);
  if (done < bytes.size) fail(eo, file, "write to");
  return true;
}
