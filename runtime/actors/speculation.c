/* Early evaluation. Work that has no effect, does not fail and ends can be done at any time, so
 * the way to know whether a suspension is needed is to try without one. */
#include "actors/actors.h"

enum { MOST_FAILURES = 30 };

typedef struct Attempt {
  EoFunction function;
  EoValue value;
} Attempt;

static void run_attempt(Eo *eo, void *context) {
  Attempt *attempt = context;
  attempt->value = attempt->function(eo, attempt->value);
}

static void set_meter(Eo *eo, bool is_on) {
  eo_instance(eo)->is_metered = is_on;
  eo_arm_poll(eo);
}

/* A nested attempt spends the fuel of the one around it. Unlimited fuel is not counted at all, so
 * polls cost what they always do. */
static EoOutcome run_on_fuel(Eo *eo, Attempt *attempt, intptr_t fuel) {
  EoInstance *instance = eo_instance(eo);
  bool is_nested = eo->speculating;
  intptr_t withheld = is_nested && instance->reserve > fuel ? instance->reserve - fuel : 0;
  instance->reserve = is_nested ? instance->reserve - withheld : fuel;
  bool starts_meter = !instance->is_metered && fuel != INTPTR_MAX;
  eo->speculating = true;
  if (starts_meter) set_meter(eo, true);
  EoOutcome outcome = eo_protect(eo, run_attempt, attempt);
  instance->reserve += withheld;
  eo->speculating = is_nested;
  if (starts_meter) set_meter(eo, false);
  return outcome;
}

EoValue eo_try_pure(Eo *eo, EoFunction function, EoValue self, const void *origin, intptr_t fuel) {
  EoInstance *instance = eo_instance(eo);
  size_t hash = (uintptr_t)origin * UINT64_C(0x9E3779B97F4A7C15) >> 40;
  EoBackoff *backoff = &instance->backoffs[hash % EO_BACKOFFS];
  if (backoff->turns) {
    backoff->turns--;
    return 0;
  }
  Attempt attempt = {function, self};
  EoOutcome outcome = run_on_fuel(eo, &attempt, fuel);
  if (outcome == EO_OUTCOME_DONE) return attempt.value;
  if (outcome == EO_OUTCOME_INTERRUPTED && instance->handler) eo_rethrow(eo, &instance->failure);
  if (outcome == EO_OUTCOME_INTERRUPTED) {
    eo_interrupt(eo); /* the caller is C, and its next evaluation is the one to fail */
    return 0;
  }
  if (backoff->failures < MOST_FAILURES) backoff->failures++;
  backoff->turns = (1U << backoff->failures) - 1;
  return 0;
}

EoValue eo_speculate(Eo *eo, EoValue thunk, intptr_t fuel) {
  EoValue result = eo_try_pure(eo, eo_force_slowly, thunk, eo_object(thunk)->layout, fuel);
  return result ? result : thunk;
}

EoValue eo_settle(Eo *eo, EoValue atom) {
  if (eo->speculating) return eo_run(eo, atom);
  EoValue result = eo_try_pure(eo, eo_run, atom, eo_object(atom)->layout, INTPTR_MAX);
  return result ? result : atom;
}

EoValue eo_resolve_with_care(Eo *eo, EoFunction quick, EoFunction plain, EoValue self) {
  if (!eo_instance(eo)->catchers || eo->speculating) return quick(eo, self);
  EoValue result = eo_try_pure(eo, quick, self, eo_object(self)->layout, INTPTR_MAX);
  return result ? result : plain(eo, self);
}

/* The number that a lazy value is, or that a finished calculation gave; else 0. */
static EoValue known_number(EoValue lazy, EoKey key) {
  EoValue value = eo_peek(lazy);
  if (eo_is_number(value)) return value;
  const EoForm *form = (const EoForm *)eo_object(value)->layout;
  if (!(eo_object(value)->layout->traits & EO_CALCULATES) || eo_find(form, key)) return 0;
  value = eo_object(value)->slots[form->decoratee_slot];
  return eo_is_number(value) ? value : 0;
}

EoValue eo_calculate_early(Eo *eo, EoValue a, const EoSite *site, EoValue b, const EoCode *code,
                           EoValue self) {
  EoValue receiver = known_number(a, site->key);
  b = eo_peek(b);
  if (!receiver || !eo_is_number(b)) return eo_delay(eo, code, self);
  EoValue atom = eo_new(eo, eo_find(eo->roles->number, site->key)->form, receiver, site, 1, &b);
  eo_run(eo, atom);
  return atom;
}
