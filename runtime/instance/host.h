/* What an instance keeps for the C code that uses it through <eo.h>. All zeros is a valid state. */
#ifndef EO_INSTANCE_HOST_H
#define EO_INSTANCE_HOST_H

#include "eo/value.h"

/* What a reference stands for. Its serial number tells a reference from a released one that had
 * the same place. */
typedef struct EoHandle {
  EoValue value; /* lazy; 0 in a vacant handle */
  uint32_t serial;
  union {
    uint32_t next_vacant;
    bool was_converted; /* if not vacant */
  };
} EoHandle;

typedef struct EoHandles {
  EoHandle *items;
  size_t count, capacity;
} EoHandles;

typedef struct EoHost {
  EoHandles scoped; /* a stack, which closing a scope cuts back */
  EoHandles kept;
  uint32_t first_vacant; /* among the kept, counted from 1 */
  uint32_t serial;
  struct EoHostForm *forms;
  void *context;
  size_t stack_limit;
  bool is_guest;    /* eo_open made the instance, so it may be interrupted */
  uint64_t flushed; /* the count of prints when output was last handed over */

  EoStatus status;
  uint64_t failures, interruptions; /* how many C has been told of */
  char *message, *trace;            /* of the latest failure, once C has asked */
} EoHost;

void eo_host_mark(Eo *eo);
void eo_host_close(Eo *eo);

#endif
