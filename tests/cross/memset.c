/* Stands in for glibc's memset, in which qemu-user 7.2 faults when any program clears a large block
 * through a tagged pointer. */
#include <stddef.h>

void *memset(void *target, int byte, size_t size);

void *memset(void *target, int byte, size_t size) {
  volatile unsigned char *bytes = target; /* or the loop would become a call of memset */
  while (size--) *bytes++ = (unsigned char)byte;
  return target;
}
