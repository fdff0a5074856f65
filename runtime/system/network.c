#define _GNU_SOURCE /* accept4 */
#include "system/network.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>

#include "system/transfer.h"

int eo_network_socket(int domain, int type, int protocol) {
  return socket(domain, type | SOCK_CLOEXEC, protocol);
}

/* An interrupted connect goes on in the background, and must be awaited, not made again. */
int eo_network_connect(int fd, const struct sockaddr_in *address, socklen_t size) {
  if (connect(fd, (const struct sockaddr *)address, size) == 0) return 0;
  if (errno != EINTR && errno != EINPROGRESS) return -1;
  while (poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1) < 0)
    if (errno != EINTR) return -1;
  int error = 0;
  if (getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error}) != 0) return -1;
  errno = error;
  return error ? -1 : 0;
}

/* Linux reports the errors of a connection that failed while it waited as those of accept. */
static bool is_fault_of_peer(int error) {
  static const int faults[] = {ECONNABORTED, EPROTO,       ENOPROTOOPT, ENETDOWN,
                               ENETUNREACH,  EHOSTUNREACH, EHOSTDOWN,   ENONET};
  for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
    if (faults[i] == error) return true;
  return false;
}

int eo_network_accept(int fd) {
  for (;;) {
    int peer = accept4(fd, NULL, NULL, SOCK_CLOEXEC);
    if (peer >= 0 || (!is_fault_of_peer(errno) && !eo_should_retry(fd, POLLIN))) return peer;
  }
}
