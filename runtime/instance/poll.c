/* What a poll does when it fires. One comparison with `limit` serves three purposes, because an
 * interrupt and a speculation raise the limit, which makes every poll look closer. */
#include "instance/instance.h"

/* The stack is checked once per slice of fuel, so a slice must fit in the stack's reserve. */
enum { FUEL_SLICE = 24 };

void eo_arm_poll(Eo *eo) {
  EoInstance *instance = eo_instance(eo);
  __atomic_store_n(&eo->limit, eo->speculating ? UINTPTR_MAX : instance->stack_floor,
                   __ATOMIC_RELAXED);
  eo->fuel = 0;
}

void eo_pause(Eo *eo) {
  static const EoBytes overflow = EO_STATIC_STRING("stack overflow: the recursion is too deep");
  static const EoBytes interruption = EO_STATIC_STRING("interrupted");
  EoInstance *instance = eo_instance(eo);
  if (__atomic_exchange_n(&instance->interrupted, false, __ATOMIC_SEQ_CST)) {
    eo_arm_poll(eo);
    eo_throw(eo, EO_OUTCOME_INTERRUPTED, EO_VALUE(&interruption));
  }
  if ((uintptr_t)__builtin_frame_address(0) < instance->stack_floor)
    eo_throw(eo, EO_OUTCOME_NO_STACK, EO_VALUE(&overflow));
  if (!eo->speculating) return;
  if (instance->reserve < FUEL_SLICE) eo_abandon(eo);
  instance->reserve -= FUEL_SLICE;
  eo->fuel = FUEL_SLICE;
}
