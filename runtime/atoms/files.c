/* What is done to one file by its path. The output is flushed before every change, so that another
 * process sees the two in the program's order. */
#include "eo/atoms/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "eo/atoms/console.h"
#include "system/boundary.h"
#include "system/buffers.h"
#include "system/platform.h"
#include "system/transfer.h"

static bool examine(Eo *eo, EoSpan path, struct stat *status) {
  return stat(eo_c_string(eo, path, "a path"), status) == 0;
}

bool eo_file_exists(Eo *eo, EoSpan path, bool follows) {
  return (follows ? stat : lstat)(eo_c_string(eo, path, "a path"), &(struct stat){0}) == 0;
}

bool eo_file_is_link(Eo *eo, EoSpan path) {
  struct stat status;
  return lstat(eo_c_string(eo, path, "a path"), &status) == 0 && S_ISLNK(status.st_mode);
}

bool eo_file_is_directory(Eo *eo, EoSpan path) {
  struct stat status;
  return examine(eo, path, &status) && S_ISDIR(status.st_mode);
}

double eo_file_size(Eo *eo, EoSpan path) {
  eo_buffers_send(eo);
  struct stat status;
  return examine(eo, path, &status) ? (double)status.st_size : 0;
}

bool eo_file_touch(Eo *eo, EoSpan path) {
  if (eo_file_exists(eo, path, false)) return true;
  const char *name = eo_c_string(eo, path, "a path");
  eo_console_flush(eo);
  int fd = -1;
  while ((fd = open(name, O_WRONLY | O_CREAT | O_CLOEXEC, 0666)) < 0)
    if (errno != EINTR) eo_fail_with(eo, errno, "cannot create `%s`", name);
  close(fd);
  return true;
}

bool eo_file_delete(Eo *eo, EoSpan path) {
  const char *name = eo_c_string(eo, path, "a path");
  eo_console_flush(eo);
  if (remove(name) != 0 && errno != ENOENT && errno != ENOTDIR)
    eo_fail_with(eo, errno, "cannot delete `%s`", name);
  return true;
}

/* The functions that move give 0 or an errno value. */

static int pour(int source, int target, uint8_t *buffer) {
  for (;;) {
    ssize_t count = eo_read_some(source, buffer, EO_INBOX_SIZE);
    if (count <= 0) return count ? errno : 0;
    if (eo_store_all(target, (EoSpan){buffer, (size_t)count}) < (size_t)count) return errno;
  }
}

/* The original goes only when the copy is complete. */
static int move_by_copying(const char *from, const char *to, const struct stat *status,
                           uint8_t *buffer) {
  int source = open(from, O_RDONLY | O_CLOEXEC);
  if (source < 0) return errno;
  int target = open(to, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, status->st_mode & 0777);
  int error = target < 0 ? errno : pour(source, target, buffer);
  close(source);
  if (target < 0) return error;
  eo_platform_copy_times(target, status);
  if (close(target) != 0 && !error) error = errno;
  if (!error && unlink(from) != 0) error = errno;
  if (error) unlink(to);
  return error;
}

static int move(Eo *eo, const char *from, const char *to, bool replaces) {
  struct stat source, target;
  if (lstat(from, &source) != 0) return errno;
  if (!replaces && lstat(to, &target) == 0)
    return source.st_dev == target.st_dev && source.st_ino == target.st_ino ? 0 : EEXIST;
  if (rename(from, to) == 0) return 0;
  if (errno != EXDEV || !S_ISREG(source.st_mode)) return errno;
  return move_by_copying(from, to, &source, eo_inbox(eo));
}

EoValue eo_file_move(Eo *eo, EoSpan target, EoSpan path, bool replaces) {
  const char *from = eo_c_string(eo, path, "a path");
  const char *to = eo_c_string(eo, target, "a path");
  eo_console_flush(eo);
  int error = move(eo, from, to, replaces);
  if (error) eo_fail_with(eo, error, "cannot move `%s` to `%s`", from, to);
  return eo_string_copy(eo, target.data, target.size);
}
