/* The latest failure, as C sees it. Its texts are made on request, and outside the heap's limit, so
 * that there is room to say that the heap is full. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "embed/embed.h"

void eo_host_record(Eo *eo, EoStatus status, const EoFailure *failure) {
  EoHost *host = eo_host(eo);
  eo_instance(eo)->reported = *failure;
  host->status = status;
  host->failures++;
  host->interruptions += status == EO_INTERRUPTED;
  free(host->message);
  free(host->trace);
  host->message = host->trace = NULL;
}

void eo_host_refuse(Eo *eo, EoStatus status, const EoBytes *message) {
  EoOutcome outcome = status <= EO_INTERRUPTED ? (EoOutcome)status : EO_OUTCOME_RAISED;
  eo_host_record(eo, status, &(EoFailure){.outcome = outcome, .payload = EO_VALUE(message)});
}

EoStatus eo_status(Eo *eo) { return eo_host(eo)->status; }

static EoValue raise_text(Eo *eo, const void *context) {
  eo_raise(eo, eo_string_copy(eo, context, strlen(context)));
}

EoRef eo_failure(Eo *eo, const char *format, ...) {
  static const EoBytes no_memory = EO_STATIC_STRING("out of memory");
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  char *text = length < 0 ? NULL : malloc((size_t)length + 1);
  if (!text) {
    eo_host_refuse(eo, EO_NO_MEMORY, &no_memory);
    return (EoRef){0};
  }
  va_start(arguments, format);
  vsnprintf(text, (size_t)length + 1, format, arguments);
  va_end(arguments);
  eo_host_run(eo, raise_text, text);
  free(text);
  return (EoRef){0};
}

static EoValue describe(Eo *eo, const void *context) {
  EoSpan text = eo_describe(eo, *(const EoValue *)context);
  return eo_string_copy(eo, text.data, text.size);
}

/* Any object may be raised, and showing it is an evaluation, whose own failures do not count. */
static EoValue payload_as_string(Eo *eo) {
  EoInstance *instance = eo_instance(eo);
  EoFailure failure = instance->reported;
  if (eo_has_kind(failure.payload, EO_KIND_STRING)) return failure.payload;
  EoHost *host = &instance->host;
  EoStatus status = host->status;
  char *trace = host->trace;
  EoScope scope = eo_scope_open(eo);
  host->trace = NULL;
  bool is_held = !eo_is_null(eo_host_hold(eo, failure.payload));
  EoValue text = is_held ? eo_host_run(eo, describe, &failure.payload) : 0;
  eo_scope_close(eo, scope);
  eo_host_record(eo, status, &failure);
  host->trace = trace;
  return text;
}

const char *eo_message(Eo *eo) {
  EoHost *host = eo_host(eo);
  if (host->status == EO_OK) return "";
  if (host->message) return host->message;
  EoValue text = payload_as_string(eo);
  if (text) host->message = strndup((const char *)eo_span(eo, text).data, eo_data_size(text));
  return host->message ? host->message : "there is no room to show the error";
}

const char *eo_trace(Eo *eo) {
  EoHost *host = eo_host(eo);
  const EoFailure *failure = &eo_instance(eo)->reported;
  size_t size = 0;
  FILE *stream = host->trace ? NULL : open_memstream(&host->trace, &size);
  if (stream) {
    for (size_t i = 0; i < failure->depth; i++) {
      const EoSite *site = failure->trace[i];
      fprintf(stream, "%s:%u:%u\n", site->file, site->line, site->column);
    }
    if (failure->cut) fputs("...\n", stream);
    fclose(stream);
  }
  return host->trace ? host->trace : "";
}
