/* What differs between systems and their C libraries. The rest of the runtime keeps to what Linux
 * and macOS have in common. */
#ifndef EO_SYSTEM_PLATFORM_H
#define EO_SYSTEM_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>

typedef struct EoStack {
  uintptr_t lowest;
  size_t size; /* 0 if the system does not tell */
} EoStack;

/* The stack of the calling thread, as far as it may grow. Asking is slow. */
EoStack eo_platform_stack(void);

/* Where AddressSanitizer keeps this thread's locals away from the stack, or NULL; and the frame
 * there that an address is in, if any. */
void *eo_platform_fake_stack(void);
bool eo_platform_fake_frame(void *fake_stack, void *address, void **begin, void **end);

/* Like the system's calls, but the descriptors are close-on-exec. */
int eo_platform_socket(int domain, int type, int protocol);
int eo_platform_accept(int fd);

/* Whether accept has failed only because a connection did while it waited. */
bool eo_platform_is_fault_of_peer(int error);

/* Takes the SIGPIPE that a write of this thread may have caused while the signal was blocked. */
void eo_platform_take_sigpipe(void);

/* Gives an open file the times of access and change that `status` has. */
void eo_platform_copy_times(int fd, const struct stat *status);

#endif
