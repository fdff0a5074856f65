/* The calls that join sockets. They answer like the system's, but go on after a signal, and their
 * descriptors are close-on-exec. */
#ifndef EO_SYSTEM_NETWORK_H
#define EO_SYSTEM_NETWORK_H

#include <netinet/in.h>

int eo_network_connect(int fd, const struct sockaddr_in *address, socklen_t size);
int eo_network_accept(int fd);

#endif
