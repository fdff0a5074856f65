#include "format/rewrite.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

static bool write_range(int file, const Text *bytes, size_t start, size_t end) {
  while (start < end) {
    ssize_t count = pwrite(file, bytes->data + start, end - start, (off_t)start);
    if (count < 0) return false;
    start += (size_t)count;
  }
  return true;
}

/* What lies past the old end goes first, so that a full disk is met before any byte is lost. */
static bool replace_bytes(int file, const Text *old, const Text *new) {
  size_t shared = old->length < new->length ? old->length : new->length;
  if (write_range(file, new, shared, new->length) && write_range(file, new, 0, shared) &&
      ftruncate(file, (off_t) new->length) == 0)
    return true;
  int error = errno;
  if (ftruncate(file, (off_t)old->length) == 0) write_range(file, old, 0, shared);
  errno = error;
  return false;
}

/* No signal may end the process halfway. Another thread would take one that is blocked here, so
 * those that people send are ignored for the moment instead. */
bool file_rewrite(const char *path, const Text *old, const Text *new) {
  static const int SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
  enum { COUNT = sizeof SIGNALS / sizeof *SIGNALS };
  int file = open(path, O_WRONLY | O_CLOEXEC);
  if (file < 0) return false;
  void (*handlers[COUNT])(int);
  for (int i = 0; i < COUNT; i++) handlers[i] = signal(SIGNALS[i], SIG_IGN);
  bool written = replace_bytes(file, old, new);
  int error = errno;
  for (int i = 0; i < COUNT; i++) signal(SIGNALS[i], handlers[i]);
  if (close(file) != 0 && written) return false;
  errno = error;
  return written;
}
