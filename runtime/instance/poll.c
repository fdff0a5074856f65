/* What a poll does when it fires. One comparison with `limit` serves three purposes, because an
 * interrupt and a speculation raise the limit, which makes every poll look closer. */
#include "instance/instance.h"

/* The stack is checked once per slice of fuel, so a slice must fit in the stack's reserve. */
enum { FUEL_SLICE = 24 };

/* The flag goes up before the limit does. So whoever lowers the limit and then looks at the flag
 * either sees it, or has lowered the limit before the interrupt raises it. */
void eo_interrupt(Eo *eo) {
  __atomic_store_n(&eo_instance(eo)->interrupted, true, __ATOMIC_SEQ_CST);
  __atomic_store_n(&eo->limit, UINTPTR_MAX, __ATOMIC_SEQ_CST);
}

void eo_arm_poll(Eo *eo) {
  EoInstance *instance = eo_instance(eo);
  eo->fuel = 0;
  if (instance->is_metered || !instance->host.is_guest) {
    __atomic_store_n(&eo->limit, instance->is_metered ? UINTPTR_MAX : instance->stack_floor,
                     __ATOMIC_RELAXED);
    return;
  }
  __atomic_store_n(&eo->limit, instance->stack_floor, __ATOMIC_SEQ_CST);
  if (__atomic_load_n(&instance->interrupted, __ATOMIC_SEQ_CST))
    __atomic_store_n(&eo->limit, UINTPTR_MAX, __ATOMIC_RELAXED);
}

void eo_pause(Eo *eo) {
  static const EoBytes interruption = EO_STATIC_STRING("interrupted");
  EoInstance *instance = eo_instance(eo);
  if (__atomic_load_n(&instance->interrupted, __ATOMIC_SEQ_CST)) {
    __atomic_store_n(&instance->interrupted, false, __ATOMIC_SEQ_CST);
    eo_arm_poll(eo);
    eo_throw(eo, EO_OUTCOME_INTERRUPTED, EO_VALUE(&interruption));
  }
  if ((uintptr_t)__builtin_frame_address(0) < instance->stack_floor) eo_fail_for_stack(eo);
  if (!instance->is_metered) {
    eo_arm_poll(eo); /* the limit was raised by an interrupt that has been served already */
    return;
  }
  if (instance->reserve < FUEL_SLICE) eo_abandon(eo);
  instance->reserve -= FUEL_SLICE;
  eo->fuel = FUEL_SLICE;
}

void eo_pause_at(Eo *eo, const EoSite *site) {
  const EoSite *before = eo->site;
  if (site->file) eo->site = site;
  eo_pause(eo);
  eo->site = before;
}
