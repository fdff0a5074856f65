/* The atom with which `eoc eval` shows its results. */
#include <unistd.h>

#include "eo/atoms/console.h"
#include "eo/atoms/show.h"
#include "process/process.h"

typedef struct Results {
  EoValue wrapper, tuple;
} Results;

static void show_results(Eo *eo, void *context) {
  const Results *results = context;
  for (size_t i = 0; i < eo_length(results->tuple); i++) {
    EoValue lazy = eo_adopt(eo, eo_elements(results->tuple)[i], results->wrapper);
    eo_console_write(eo, eo_span(eo, eo_show(eo, lazy, false)));
    eo_console_write(eo, (EoSpan){(const uint8_t *)"\n", 1});
  }
}

static void flush(Eo *eo, void *context) {
  (void)context;
  eo_console_flush(eo);
}

bool eo_prompt_show(Eo *eo, EoValue wrapper, EoValue tuple);

/* A failure is reported here, so that its trace has no place of the wrapper. */
bool eo_prompt_show(Eo *eo, EoValue wrapper, EoValue tuple) {
  if (eo_protect(eo, show_results, &(Results){wrapper, tuple}) == EO_OUTCOME_DONE) return true;
  EoFailure failure = eo_instance(eo)->failure;
  if (eo_has_exited(eo)) eo_rethrow(eo, &failure);
  eo_protect(eo, flush, NULL);
  eo_instance(eo)->failure = failure;
  eo_print_failure(eo, stderr);
  _exit(1);
}
