/* Open files. Nothing is buffered, so every reader of a file sees at once what was written. */
#include "eo/atoms/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "eo/atoms/console.h"
#include "system/boundary.h"
#include "system/descriptors.h"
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

bool eo_stream_is_mode(EoSpan mode) {
  for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
    if (strlen(modes[i].name) == mode.size && memcmp(modes[i].name, mode.data, mode.size) == 0)
      return true;
  return false;
}

static EoDescriptor *open_file(Eo *eo, EoSpan mode, EoSpan path, int more_flags) {
  int flags = flags_of(eo, eo_c_string(eo, mode, "a mode")) | more_flags;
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
  file->is_regular = S_ISREG(status.st_mode);
  return file;
}

double eo_stream_open(Eo *eo, EoSpan mode, EoSpan path) {
  EoDescriptor *file = open_file(eo, mode, path, O_APPEND);
  file->reads_apart = file->is_regular;
  return file->handle;
}

double eo_stream_open_in_place(Eo *eo, EoSpan mode, EoSpan path) {
  return open_file(eo, mode, path, 0)->handle;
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

EoValue eo_stream_read(Eo *eo, double handle, double size) {
  EoDescriptor *file = eo_descriptor(eo, handle);
  size_t wanted = eo_c_size(eo, size);
  if (!file->is_regular) eo_console_flush(eo);
  uint8_t *inbox = eo_inbox(eo);
  for (EoValue bytes = 0;;) {
    size_t count = read_some(eo, file, inbox, wanted < EO_INBOX_SIZE ? wanted : EO_INBOX_SIZE);
    bytes = bytes ? eo_bytes_append(eo, bytes, (EoSpan){inbox, count})
                  : eo_bytes_copy(eo, inbox, count);
    wanted -= count;
    if (!count || !wanted) return bytes;
  }
}

bool eo_stream_write(Eo *eo, double handle, EoSpan bytes) {
  const EoDescriptor *file = eo_descriptor(eo, handle);
  eo_console_flush(eo); /* the file may be the standard output under another name */
  size_t done = file->is_regular ? eo_store_all(file->fd, bytes) : eo_write_all(file->fd, bytes);
  if (done < bytes.size) fail(eo, file, "write to");
  return true;
}
