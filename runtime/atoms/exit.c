#include "eo/atoms/exit.h"

#include <stdio.h>

#include "eo/atoms/console.h"
#include "eo/atoms/number.h"
#include "instance/instance.h"

static void flush(Eo *eo, void *context) {
  (void)context;
  eo_console_flush(eo);
}

/* If the output is lost, the program ends with that error instead of the status. */
bool eo_exit(Eo *eo, double status) {
  if (!eo_is_integer(status) || status < 0 || status > UINT8_MAX)
    eo_fail(eo, "an exit status is a whole number from 0 to 255, not %.15g", status);
  EoInstance *instance = eo_instance(eo);
  if (eo_protect(eo, flush, NULL) != EO_OUTCOME_DONE)
    eo_throw(eo, EO_OUTCOME_INTERRUPTED, instance->failure.payload);
  char text[sizeof "the program exits with status 255"];
  int length = snprintf(text, sizeof text, "the program exits with status %u", (uint8_t)status);
  EoValue message = eo_string_copy(eo, text, (size_t)length);
  if (instance->exit_status) *instance->exit_status = (int)status;
  eo_throw(eo, EO_OUTCOME_INTERRUPTED, message);
}
