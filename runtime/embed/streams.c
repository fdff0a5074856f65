/* The standard streams of an instance. */
#include "embed/embed.h"
#include "eo/atoms/console.h"

void eo_host_flush(Eo *eo) {
  eo_host(eo)->flushed = eo_instance(eo)->prints;
  eo_console_flush(eo);
}

static EoValue redirect(Eo *eo, const void *streams) {
  eo_console_redirect(eo, *(const EoStreams *)streams);
  return EO_TRUE;
}

EoStatus eo_redirect(Eo *eo, EoRead read, EoWrite write, void *context) {
  return eo_host_run(eo, redirect, &(EoStreams){read, write, context}) ? EO_OK : eo_status(eo);
}
