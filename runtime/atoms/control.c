#include "eo/atoms/control.h"

#include "actors/actors.h"
#include "eo/atoms/bytes.h"
#include "eo/atoms/console.h"
#include "eo/atoms/typed.h"

EoValue eo_seq(Eo *eo, EoValue steps) {
  size_t count = eo_length(steps);
  if (!count) return EO_TRUE;
  for (size_t i = 0; i + 1 < count; i++) eo_dataize(eo, eo_element(eo, steps, i));
  return eo_element(eo, steps, count - 1);
}

static EoValue apply_to(Eo *eo, EoValue object, EoValue argument) {
  return eo_apply(eo, object, &eo_nowhere, 1, &argument, NULL);
}

EoValue eo_switch(Eo *eo, EoValue cases, EoValue refusal, EoValue otherwise) {
  if (!eo_length(cases)) return eo_force(eo, refusal);
  for (size_t i = 0; i < eo_length(cases); i++) {
    EoValue pair = eo_tuple_of(eo, eo_element(eo, cases, i));
    size_t length = eo_length(pair);
    if (length < 2) eo_fail(eo, "a case of a switch is a tuple of a condition and a result");
    if (eo_bytes_are_true(eo_dataize(eo, eo_element(eo, pair, length - 2))))
      return eo_element(eo, pair, length - 1);
  }
  return eo_force(eo, otherwise);
}

double eo_fresh_number(Eo *eo) { return (double)++eo_instance(eo)->fresh_numbers; }

EoValue eo_error(Eo *eo, EoValue payload) { eo_raise(eo, payload); }

typedef struct Attempt {
  EoValue (*settle)(Eo *eo, EoValue object);
  EoValue body, catcher;
  EoValue result; /* or, for the catcher, the payload of the failure */
} Attempt;

/* What the body has printed is flushed, so that a failure to write it is caught too. */
static void run_body(Eo *eo, void *context) {
  Attempt *attempt = context;
  uint64_t prints = eo_instance(eo)->prints;
  attempt->result = attempt->settle(eo, eo_force(eo, attempt->body));
  if (eo_instance(eo)->prints != prints) eo_console_flush(eo);
}

static void run_catcher(Eo *eo, void *context) {
  Attempt *attempt = context;
  EoValue catcher = eo_force(eo, attempt->catcher);
  attempt->result =
      attempt->settle(eo, eo_apply(eo, catcher, &eo_nowhere, 1, &attempt->result, NULL));
}

static bool failed(Eo *eo, void (*step)(Eo *, void *), Attempt *attempt) {
  EoOutcome outcome = eo_protect(eo, step, attempt);
  if (outcome >= EO_OUTCOME_INTERRUPTED) eo_rethrow(eo, &eo_instance(eo)->failure);
  if (outcome != EO_OUTCOME_DONE) attempt->result = eo_instance(eo)->failure.payload;
  return outcome != EO_OUTCOME_DONE;
}

/* Not inlined, so that only a `try` that fails has a whole failure in its frame. */
static __attribute__((noinline)) _Noreturn void finish_and_fail(Eo *eo, const Attempt *attempt,
                                                                EoValue last) {
  EoFailure failure = eo_instance(eo)->failure;
  attempt->settle(eo, eo_force(eo, last));
  eo_rethrow(eo, &failure);
}

EoValue eo_try(Eo *eo, EoValue body, EoValue catcher, EoValue last) {
  Attempt attempt = {eo_dataize, body, catcher, 0};
  if (failed(eo, run_body, &attempt) && failed(eo, run_catcher, &attempt))
    finish_and_fail(eo, &attempt, last);
  eo_dataize(eo, eo_force(eo, last));
  return attempt.result;
}

typedef struct Guarded {
  EoAttempt (*code)(Eo *eo, const EoValue *values);
  const EoValue *values;
  EoAttempt outcome;
} Guarded;

static void run_guarded(Eo *eo, void *context) {
  Guarded *guarded = context;
  uint64_t prints = eo_instance(eo)->prints;
  guarded->outcome = guarded->code(eo, guarded->values);
  if (eo_instance(eo)->prints != prints && !guarded->outcome.r0) eo_console_flush(eo);
}

/* Code that returns its failure leaves the blocks that unwinding would release. */
EoAttempt eo_attempt(Eo *eo, EoAttempt (*code)(Eo *eo, const EoValue *values), size_t count,
                     const EoValue *values) {
  (void)count;
  size_t blocks = eo->block_count;
  Guarded guarded = {code, values, {false, 0}};
  EoOutcome outcome = eo_protect(eo, run_guarded, &guarded);
  if (outcome >= EO_OUTCOME_INTERRUPTED) eo_rethrow(eo, &eo_instance(eo)->failure);
  if (outcome != EO_OUTCOME_DONE) return (EoAttempt){true, eo_instance(eo)->failure.payload};
  if (guarded.outcome.r0 && eo->block_count > blocks) eo_release_blocks(eo, blocks);
  return guarded.outcome;
}

static bool is_jump(Eo *eo, EoValue payload) {
  return eo_has_kind(payload, EO_KIND_COPY) && eo_find(eo_form_of(eo, payload), eo_key("jump…"));
}

EoValue eo_try_typed(Eo *eo, EoValue body, EoValue catcher, EoValue last) {
  Attempt attempt = {eo_datum_of, body, catcher, 0};
  if (failed(eo, run_body, &attempt) &&
      (is_jump(eo, attempt.result) || failed(eo, run_catcher, &attempt)))
    finish_and_fail(eo, &attempt, last);
  eo_datum_of(eo, eo_force(eo, last));
  return attempt.result;
}

EoValue eo_seq_typed(Eo *eo, EoValue steps) {
  size_t count = eo_length(steps);
  if (!count) return EO_FALSE;
  for (size_t i = 0; i + 1 < count; i++) eo_datum_of(eo, eo_element(eo, steps, i));
  return eo_element(eo, steps, count - 1);
}

EoValue eo_loop(Eo *eo, EoValue condition, EoValue body, EoValue zero) {
  EoValue last = EO_FALSE;
  for (int64_t turn = 0; eo_truth_of(eo, apply_to(eo, condition, EO_TRUE)); turn++)
    last = eo_datum_of(eo, apply_to(eo, body, eo_int_new(eo, zero, turn)));
  return last;
}

/* The token is an operand because specialized code keeps no parent that nothing reads. */
EoValue eo_jump(Eo *eo, EoValue jump, EoValue token) {
  eo_object(jump)->parent = token;
  eo_changed(eo, eo_pointer(jump));
  eo_raise(eo, jump);
}

EoValue eo_goto(Eo *eo, EoValue body, EoValue token) {
  Attempt attempt = {eo_datum_of, apply_to(eo, body, token), 0, 0};
  while (failed(eo, run_body, &attempt)) {
    EoValue jump = attempt.result;
    if (!is_jump(eo, jump) || eo_object(jump)->parent != token)
      eo_rethrow(eo, &eo_instance(eo)->failure);
    if (eo_form_of(eo, jump)->voids) return eo_slot(eo, jump, 0, &eo_nowhere);
  }
  return attempt.result;
}
