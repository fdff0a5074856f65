/* The descriptors that an instance has opened. Whichever are left are closed with it.
 *
 * The system reuses the number of a closed descriptor, so streams and sockets hold a *handle*,
 * which is never reused: one that outlives its scope fails instead of reaching another file. */
#ifndef EO_SYSTEM_DESCRIPTORS_H
#define EO_SYSTEM_DESCRIPTORS_H

#include <sys/types.h>

#include "eo/data.h"

/* The `size` bytes of a file from `start`, as they were at an `age` of the buffers. */
typedef struct EoAhead {
  EoValue bytes; /* whose memory `data` is; 0 at first */
  uint8_t *data;
  off_t start;
  size_t size;
  uint64_t age;
} EoAhead;

typedef struct EoDescriptor {
  double handle;
  int fd;
  bool is_regular;  /* a regular file */
  bool reads_apart; /* it is read from `position`, wherever it was last written */
  bool is_buffered; /* what is written to it may wait */
  bool reads_ahead; /* nothing in this instance can write to its file */
  int loss;         /* why bytes that waited were not written, if closing has to report it */
  off_t position;
  EoAhead ahead;
  dev_t device;
  ino_t inode;
  EoValue name; /* data without a NUL, for messages */
} EoDescriptor;

/* Takes charge of `fd`, even if it fails. Like the next, the result lasts until the program runs.
 */
EoDescriptor *eo_descriptor_keep(Eo *eo, int fd, EoValue name);

/* Fails if the descriptor has been closed. */
EoDescriptor *eo_descriptor(Eo *eo, double handle);

/* Stops the reading ahead of the regular file of a new descriptor, if one that is open writes it.
 */
void eo_descriptor_meet_others(Eo *eo, EoDescriptor *file);

/* close(2) for any descriptor, kept or not. */
int eo_descriptor_close(Eo *eo, int fd);

/* Fails with "cannot ACTION `NAME`" and the reason in errno. */
_Noreturn void eo_descriptor_fail(Eo *eo, const EoDescriptor *descriptor, const char *action);

/* Memory to receive into, good until the program runs. It holds the largest datagram. */
enum { EO_INBOX_SIZE = 1 << 16 };
uint8_t *eo_inbox(Eo *eo);

#endif
