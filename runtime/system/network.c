#include "system/network.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>

#include "system/platform.h"
#include "system/transfer.h"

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

int eo_network_accept(int fd) {
  for (;;) {
    int peer = eo_platform_accept(fd);
    if (peer >= 0 || (!eo_platform_is_fault_of_peer(errno) && !eo_should_retry(fd, POLLIN)))
      return peer;
  }
}
