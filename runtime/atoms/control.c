#include "eo/atoms/control.h"

#include "eo/atoms/console.h"
#include "instance/instance.h"

EoValue eo_seq(Eo *eo, EoValue steps) {
  size_t count = eo_length(steps);
  if (!count) return EO_TRUE;
  for (size_t i = 0; i + 1 < count; i++) eo_dataize(eo, eo_element(eo, steps, i));
  return eo_element(eo, steps, count - 1);
}

EoValue eo_error(Eo *eo, EoValue payload) { eo_raise(eo, payload); }

typedef struct Attempt {
  EoValue body, catcher;
  EoValue result; /* or, for the catcher, the payload of the failure */
} Attempt;

/* What the body has printed is flushed, so that a failure to write it is caught too. */
static void run_body(Eo *eo, void *context) {
  Attempt *attempt = context;
  uint64_t prints = eo_instance(eo)->prints;
  attempt->result = eo_dataize(eo, eo_force(eo, attempt->body));
  if (eo_instance(eo)->prints != prints) eo_console_flush(eo);
}

static void run_catcher(Eo *eo, void *context) {
  Attempt *attempt = context;
  EoValue catcher = eo_force(eo, attempt->catcher);
  attempt->result = eo_dataize(eo, eo_apply(eo, catcher, &eo_nowhere, 1, &attempt->result, NULL));
}

static bool failed(Eo *eo, void (*step)(Eo *, void *), Attempt *attempt) {
  EoOutcome outcome = eo_catch(eo, step, attempt);
  if (outcome >= EO_OUTCOME_INTERRUPTED) eo_rethrow(eo, &eo_instance(eo)->failure);
  if (outcome != EO_OUTCOME_DONE) attempt->result = eo_instance(eo)->failure.payload;
  return outcome != EO_OUTCOME_DONE;
}

/* Not inlined, so that only a `try` that fails has a whole failure in its frame. */
static __attribute__((noinline)) _Noreturn void finish_and_fail(Eo *eo, EoValue last) {
  EoFailure failure = eo_instance(eo)->failure;
  eo_dataize(eo, eo_force(eo, last));
  eo_rethrow(eo, &failure);
}

EoValue eo_try(Eo *eo, EoValue body, EoValue catcher, EoValue last) {
  Attempt attempt = {body, catcher, 0};
  if (failed(eo, run_body, &attempt) && failed(eo, run_catcher, &attempt))
    finish_and_fail(eo, last);
  eo_dataize(eo, eo_force(eo, last));
  return attempt.result;
}
