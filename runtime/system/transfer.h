/* Moving bytes through descriptors. A call that a signal interrupts is made again, a descriptor
 * that would block is waited for, and no write raises SIGPIPE. Failures are left in errno. */
#ifndef EO_SYSTEM_TRANSFER_H
#define EO_SYSTEM_TRANSFER_H

#include <sys/types.h>

#include "eo/data.h"

/* After a call on `fd` has failed: whether to make it again. May wait for the poll(2) `events`. */
bool eo_should_retry(int fd, short events);

/* Whether reading would return at once. */
bool eo_is_readable(int fd);

/* These take what has arrived, and give 0 at the end and -1 on failure. */
ssize_t eo_read_some(int fd, void *target, size_t size);
ssize_t eo_receive_some(int fd, void *target, size_t size, int flags);

/* These give how many bytes went out, which is fewer than all only on failure. */
size_t eo_write_all(int fd, EoSpan bytes);
size_t eo_send_all(int fd, EoSpan bytes, int flags);

/* eo_write_all for what is known not to be a pipe or a socket. */
size_t eo_store_all(int fd, EoSpan bytes);

#endif
