#include "system/transfer.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include "system/platform.h"

bool eo_should_retry(int fd, short events) {
  if (errno != EAGAIN) return errno == EINTR;
  return poll(&(struct pollfd){.fd = fd, .events = events}, 1, -1) >= 0 || errno == EINTR;
}

bool eo_is_readable(int fd) { return poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, 0) > 0; }

ssize_t eo_read_some(int fd, void *target, size_t size) {
  for (;;) {
    ssize_t count = read(fd, target, size);
    if (count >= 0 || !eo_should_retry(fd, POLLIN)) return count;
  }
}

static bool should_retry_socket(int fd, short events, int flags) {
  return flags & (MSG_DONTWAIT | MSG_OOB) ? errno == EINTR : eo_should_retry(fd, events);
}

ssize_t eo_receive_some(int fd, void *target, size_t size, int flags) {
  for (;;) {
    ssize_t count = recv(fd, target, size, flags);
    if (count >= 0 || !should_retry_socket(fd, POLLIN, flags)) return count;
  }
}

size_t eo_send_all(int fd, EoSpan bytes, int flags) {
  size_t done = 0;
  while (done < bytes.size) {
    ssize_t count = send(fd, bytes.data + done, bytes.size - done, flags | MSG_NOSIGNAL);
    if (count >= 0)
      done += (size_t)count;
    else if (!should_retry_socket(fd, POLLOUT, flags))
      break;
  }
  return done;
}

size_t eo_store_all(int fd, EoSpan bytes) {
  size_t done = 0;
  while (done < bytes.size) {
    ssize_t count = write(fd, bytes.data + done, bytes.size - done);
    if (count >= 0)
      done += (size_t)count;
    else if (!eo_should_retry(fd, POLLOUT))
      break;
  }
  return done;
}

/* Pipes have no MSG_NOSIGNAL, and what the process does on a signal is the host's to decide. So
 * this thread blocks SIGPIPE while it writes, and takes the one that it has caused. That
 * cannot be told from one that was waiting already. */
size_t eo_write_all(int fd, EoSpan bytes) {
  sigset_t broken_pipe, before, pending;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
  bool was_waiting =
      sigismember(&before, SIGPIPE) && sigpending(&pending) == 0 && sigismember(&pending, SIGPIPE);
  size_t done = eo_store_all(fd, bytes);
  int error = errno;
  if (done < bytes.size && !was_waiting) eo_platform_take_sigpipe();
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  errno = error;
  return done;
}
