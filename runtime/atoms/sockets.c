/* TCP sockets over IPv4. */
#include <arpa/inet.h>
#include <errno.h>
#include <stdio.h>
#include <sys/socket.h>

#include "eo/atoms/console.h"
#include "eo/atoms/streams.h"
#include "system/boundary.h"
#include "system/descriptors.h"
#include "system/network.h"
#include "system/platform.h"
#include "system/transfer.h"

enum { BACKLOG = 2048 };

static struct sockaddr_in endpoint_of(Eo *eo, EoSpan address, double port) {
  const char *text = eo_c_string(eo, address, "an address");
  struct sockaddr_in endpoint = {.sin_family = AF_INET};
  if (!inet_aton(text, &endpoint.sin_addr))
    eo_fail(eo, "`%s` is not an IPv4 address, such as 127.0.0.1", text);
  if (!(port >= 0 && port <= UINT16_MAX) || port != (uint16_t)port)
    eo_fail(eo, "%.15g is not a port: use a whole number from 0 to 65535", port);
  endpoint.sin_port = htons((uint16_t)port);
  return endpoint;
}

static EoValue name_of(Eo *eo, const struct sockaddr_in *endpoint) {
  char host[INET_ADDRSTRLEN], name[sizeof host + sizeof ":65535"];
  inet_ntop(AF_INET, &endpoint->sin_addr, host, sizeof host);
  int length = snprintf(name, sizeof name, "%s:%d", host, ntohs(endpoint->sin_port));
  return eo_string_copy(eo, name, (size_t)length);
}

static int call(int fd, const struct sockaddr_in *endpoint) {
  return eo_network_connect(fd, endpoint, sizeof *endpoint);
}

/* The address is reusable so that a server can start again as soon as it has stopped. */
static int serve(int fd, const struct sockaddr_in *endpoint) {
  if (setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) != 0) return -1;
  if (bind(fd, (const struct sockaddr *)endpoint, sizeof *endpoint) != 0) return -1;
  return listen(fd, BACKLOG);
}

static double open_socket(Eo *eo, struct sockaddr_in endpoint,
                          int (*attach)(int fd, const struct sockaddr_in *), const char *action) {
  eo_console_flush(eo);
  EoDescriptor made = {.name = name_of(eo, &endpoint)};
  made.fd = eo_platform_socket(AF_INET, SOCK_STREAM, IPPROTO_TCP);
  if (made.fd < 0) eo_descriptor_fail(eo, &made, action);
  made = *eo_descriptor_keep(eo, made.fd, made.name);
  if (attach(made.fd, &endpoint) == 0) return made.handle;
  int error = errno;
  eo_descriptor_close(eo, made.fd);
  errno = error;
  eo_descriptor_fail(eo, &made, action);
}

double eo_socket_connect(Eo *eo, EoSpan address, double port) {
  return open_socket(eo, endpoint_of(eo, address, port), call, "connect to");
}

double eo_socket_listen(Eo *eo, EoSpan address, double port) {
  return open_socket(eo, endpoint_of(eo, address, port), serve, "listen on");
}

double eo_socket_accept(Eo *eo, double listener) {
  const EoDescriptor *server = eo_descriptor(eo, listener);
  eo_console_flush(eo);
  int fd = eo_network_accept(server->fd);
  if (fd < 0) eo_descriptor_fail(eo, server, "accept a connection on");
  return eo_descriptor_keep(eo, fd, server->name)->handle;
}

double eo_socket_send(Eo *eo, double handle, EoSpan bytes) {
  const EoDescriptor *link = eo_descriptor(eo, handle);
  eo_console_flush(eo);
  if (eo_send_all(link->fd, bytes, 0) < bytes.size) eo_descriptor_fail(eo, link, "send through");
  return (double)bytes.size;
}

EoValue eo_socket_receive(Eo *eo, double handle, double size) {
  const EoDescriptor *link = eo_descriptor(eo, handle);
  size_t wanted = eo_c_size(eo, size > EO_INBOX_SIZE ? EO_INBOX_SIZE : size);
  eo_console_flush(eo);
  ssize_t count = wanted ? eo_receive_some(link->fd, eo_inbox(eo), wanted, 0) : 0;
  if (count < 0) eo_descriptor_fail(eo, link, "receive through");
  return eo_bytes_copy(eo, eo_inbox(eo), (size_t)count);
}

double eo_socket_descriptor(Eo *eo, double handle) { return eo_descriptor(eo, handle)->fd; }

double eo_socket_port(Eo *eo, double handle) {
  const EoDescriptor *link = eo_descriptor(eo, handle);
  struct sockaddr_in endpoint = {0};
  if (getsockname(link->fd, (struct sockaddr *)&endpoint, &(socklen_t){sizeof endpoint}) != 0)
    eo_descriptor_fail(eo, link, "find the port of");
  return ntohs(endpoint.sin_port);
}
