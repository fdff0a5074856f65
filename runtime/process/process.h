/* An EO program as a whole process. Only this folder prints or decides an exit status. */
#ifndef EO_PROCESS_PROCESS_H
#define EO_PROCESS_PROCESS_H

#include <stdio.h>

#include "instance/instance.h"

/* Calls `body` on a stack that is deep enough for EO's recursion, which `eo` then uses. Returns
 * false if there is no memory for one. */
bool eo_on_deep_stack(Eo *eo, void (*body)(Eo *eo, void *context), void *context);

/* The size in bytes that a variable of the environment gives in megabytes. */
size_t eo_size_setting(const char *variable, size_t otherwise);

static inline bool eo_has_exited(Eo *eo) {
  return eo_instance(eo)->exit_status && *eo_instance(eo)->exit_status >= 0;
}

/* Prints the instance's last failure with its trace. */
void eo_print_failure(Eo *eo, FILE *stream);

#endif
