/* Early evaluation. Work that has no effect, does not fail and ends can be done at any time, so
 * the way to know whether a suspension is needed is to try without one. */
#include "actors/actors.h"

/* Fuel is counted in polls. An accumulator may be the first to need some large value, which all
 * later turns need too. So each time that it runs dry, it gets 4 times the fuel, after 64 times the
 * pause: one that never ends wastes ever less for each turn. */
enum { SMALL_FUEL = 1 << 8, LARGE_FUEL = 1 << 22, FUEL_GROWTH = 2, PAUSE_GROWTH = 6 };
enum { MOST_FAILURES = 30, MOST_EXHAUSTIONS = 5 };

/* eo_protect without its indirections, and with no blocks to release, since they are effects.
 * Without a function, `self` is a thunk to run. */
static EoValue run_protected(Eo *eo, EoFunction function, EoValue self) {
  EoInstance *instance = eo_instance(eo);
  const EoSite *site = eo->site;
  EoHandler handler;
  handler.outer = instance->handler;
  handler.frame = eo->frame;
  instance->handler = &handler;
  if (EO_SET_JUMP(handler.jump) == 0) {
    EoValue result = function ? function(eo, self) : eo_run_thunk(eo, self);
    instance->handler = handler.outer;
    return result;
  }
  instance->handler = handler.outer;
  eo->frame = handler.frame;
  eo->site = site;
  return 0;
}

static inline void set_meter(Eo *eo, bool is_on) {
  eo_instance(eo)->is_metered = is_on;
  if (!is_on && eo_instance(eo)->host.is_guest)
    eo_arm_poll(eo);
  else
    __atomic_store_n(&eo->limit, is_on ? UINTPTR_MAX : eo->floor, __ATOMIC_RELAXED);
}

static EO_COLD void give_up(Eo *eo, EoBackoff *backoff, bool is_exhausted) {
  EoInstance *instance = eo_instance(eo);
  if (instance->failure.outcome == EO_OUTCOME_INTERRUPTED) {
    if (instance->handler) eo_rethrow(eo, &instance->failure);
    eo_interrupt(eo); /* the caller is C, and its next evaluation is the one to fail */
  } else if (is_exhausted) {
    backoff->turns = (1U << PAUSE_GROWTH * backoff->exhaustions) - 1;
    backoff->exhaustions += backoff->exhaustions < MOST_EXHAUSTIONS;
  } else {
    backoff->failures += backoff->failures < MOST_FAILURES;
    backoff->turns = (1U << backoff->failures) - 1;
  }
}

/* A nested attempt spends the fuel of the one around it, and is not to blame if that runs out.
 * Endless fuel is not counted at all, so polls cost what they always do. */
static inline __attribute__((always_inline)) EoValue try_pure(Eo *eo, EoFunction function,
                                                              EoValue self, const void *origin,
                                                              intptr_t fuel) {
  EoInstance *instance = eo_instance(eo);
  size_t hash = ((uintptr_t)origin + (fuel == SMALL_FUEL)) * UINT64_C(0x9E3779B97F4A7C15) >> 40;
  EoBackoff *backoff = &instance->backoffs[hash % EO_BACKOFFS];
  if (backoff->turns) {
    backoff->turns--;
    return 0;
  }
  bool is_large = fuel == LARGE_FUEL;
  if (is_large) fuel <<= FUEL_GROWTH * backoff->exhaustions;
  bool was_speculating = eo->speculating;
  bool starts_meter = !instance->is_metered && fuel != INTPTR_MAX;
  intptr_t withheld = eo->fuel > fuel ? eo->fuel - fuel : 0;
  eo->fuel -= withheld;
  eo->speculating = true;
  if (starts_meter) set_meter(eo, true);
  EoValue result = run_protected(eo, function, self);
  bool is_dry = eo->fuel < 0;
  eo->fuel += withheld;
  eo->speculating = was_speculating;
  if (starts_meter) set_meter(eo, false);
  if (result)
    backoff->failures -= backoff->failures > 0;
  else if (eo->fuel < 0 && instance->failure.outcome != EO_OUTCOME_INTERRUPTED)
    eo_abandon(eo);
  else if (was_speculating && instance->failure.is_too_deep)
    eo_fail_for_stack(eo); /* or each attempt around this one would go all the way down again */
  else
    give_up(eo, backoff, (is_dry && is_large) || instance->failure.is_too_deep);
  return result;
}

EoValue eo_try_pure(Eo *eo, EoFunction function, EoValue self, const void *origin) {
  return try_pure(eo, function, self, origin, INTPTR_MAX);
}

static intptr_t fuel_for(EoEffort effort) {
  return effort == EO_LARGE_EFFORT ? LARGE_FUEL : SMALL_FUEL;
}

EoValue eo_hasten(Eo *eo, EoValue lazy, EoValue *source, EoEffort effort) {
  EoValue result = eo_peek(lazy);
  if (eo_has_kind(result, EO_KIND_THUNK))
    result = try_pure(eo, NULL, lazy, eo_object(lazy)->layout, fuel_for(effort));
  if (result && source && result != lazy) *source = result;
  return result ? result : lazy;
}

typedef struct Slot {
  EoValue record;
  size_t index;
} Slot;

static EoValue fill_slot(Eo *eo, EoValue address) {
  const Slot *slot = eo_pointer(address);
  return eo_fill(eo, slot->record, slot->index, NULL, &eo_nowhere);
}

EoValue eo_hasten_slot(Eo *eo, EoValue record, size_t slot, EoEffort effort) {
  EoValue *content = &eo_object(record)->slots[slot];
  if (!eo_has_kind(*content, EO_KIND_SITE)) return eo_hasten(eo, *content, content, effort);
  const char *origin = (const char *)eo_object(record)->layout + 2 * slot;
  EoValue result =
      try_pure(eo, fill_slot, EO_VALUE((&(Slot){record, slot})), origin, fuel_for(effort));
  return result ? result : EO_EMPTY;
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
