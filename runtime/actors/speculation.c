/* Early evaluation. Work that has no effect, does not fail and ends can be done at any time, so
 * the way to know whether a suspension is needed is to try without one. */
#include "actors/actors.h"

enum { MOST_FAILURES = 30, MOST_EXHAUSTIONS = 7, MUCH_FUEL = 1 << 16, LITTLE_FUEL = 64 };

static void set_meter(Eo *eo, bool is_on) {
  eo_instance(eo)->is_metered = is_on;
  eo_arm_poll(eo);
}

/* eo_protect without its indirections, and with no blocks to release, since they are effects. */
static EoValue run_protected(Eo *eo, EoFunction function, EoValue self) {
  EoInstance *instance = eo_instance(eo);
  const EoFrame *frame = eo->frame;
  const EoSite *site = eo->site;
  EoHandler handler;
  handler.outer = instance->handler;
  instance->handler = &handler;
  if (_setjmp(handler.jump) == 0) {
    EoValue result = function(eo, self);
    instance->handler = handler.outer;
    return result;
  }
  instance->handler = handler.outer;
  eo->frame = frame;
  eo->site = site;
  return 0;
}

/* A nested attempt spends the fuel of the one around it. Unlimited fuel is not counted at all, so
 * polls cost what they always do. */
static inline EoValue run_on_fuel(Eo *eo, EoFunction function, EoValue self, intptr_t fuel) {
  EoInstance *instance = eo_instance(eo);
  bool is_nested = eo->speculating;
  intptr_t withheld = is_nested && instance->reserve > fuel ? instance->reserve - fuel : 0;
  instance->reserve = is_nested ? instance->reserve - withheld : fuel;
  bool starts_meter = !instance->is_metered && fuel != INTPTR_MAX;
  eo->speculating = true;
  if (starts_meter) set_meter(eo, true);
  EoValue result = run_protected(eo, function, self);
  instance->reserve += withheld;
  eo->speculating = is_nested;
  if (starts_meter) set_meter(eo, false);
  return result;
}

static bool is_much(intptr_t fuel) { return fuel >= MUCH_FUEL && fuel != INTPTR_MAX; }

/* Running out of much fuel loses much work, which may have been a large value that all later
 * attempts need too. So each time, the next attempt gets twice the fuel, after 16 times the pause.
 */
static void back_off(Eo *eo, EoBackoff *backoff, intptr_t fuel) {
  if (backoff->failures < MOST_FAILURES) backoff->failures++;
  backoff->turns = (1U << backoff->failures) - 1;
  if (eo->speculating || !is_much(fuel) || eo_instance(eo)->reserve >= LITTLE_FUEL) return;
  if (backoff->exhaustions < MOST_EXHAUSTIONS) backoff->exhaustions++;
  backoff->turns |= (1U << 4 * backoff->exhaustions) - 1;
}

static EO_COLD void give_up(Eo *eo, EoBackoff *backoff, intptr_t fuel) {
  EoInstance *instance = eo_instance(eo);
  if (instance->failure.outcome != EO_OUTCOME_INTERRUPTED) {
    back_off(eo, backoff, fuel);
  } else if (instance->handler) {
    eo_rethrow(eo, &instance->failure);
  } else {
    eo_interrupt(eo); /* the caller is C, and its next evaluation is the one to fail */
  }
}

static inline __attribute__((always_inline)) EoValue try_pure(Eo *eo, EoFunction function,
                                                              EoValue self, const void *origin,
                                                              intptr_t fuel) {
  size_t hash = (uintptr_t)origin * UINT64_C(0x9E3779B97F4A7C15) >> 40;
  EoBackoff *backoff = &eo_instance(eo)->backoffs[hash % EO_BACKOFFS];
  if (backoff->turns) {
    backoff->turns--;
    return 0;
  }
  if (EO_UNLIKELY(backoff->exhaustions) && is_much(fuel)) fuel <<= backoff->exhaustions;
  EoValue result = run_on_fuel(eo, function, self, fuel);
  if (result)
    backoff->failures -= backoff->failures > 0;
  else
    give_up(eo, backoff, fuel);
  return result;
}

EoValue eo_try_pure(Eo *eo, EoFunction function, EoValue self, const void *origin, intptr_t fuel) {
  return try_pure(eo, function, self, origin, fuel);
}

_Noreturn void eo_unexpected(Eo *eo) {
  if (eo->speculating) eo_abandon(eo);
  eo_fail(eo, "eoc took this code for dead, which is a fault of eoc; build with -O0 to avoid it");
}

static EoValue run_unneeded(Eo *eo, EoValue self) {
  (void)self;
  eo_unexpected(eo);
}

static const EoCode unneeded_code = {{EO_KIND_THUNK, EO_STATIC, 1}, run_unneeded};
const EoUnneeded eo_unneeded = {{&unneeded_code.layout, 0}, EO_PACKAGE};

EoValue eo_speculate(Eo *eo, EoValue thunk, intptr_t fuel) {
  EoValue result = try_pure(eo, eo_force_slowly, thunk, eo_object(thunk)->layout, fuel);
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
