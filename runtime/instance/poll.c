/* What a poll does when it fires. One comparison with `limit` serves three purposes, because an
 * interrupt and a speculation raise the limit, which makes every poll look closer. */
#include "instance/instance.h"

/* The flag goes up before the limit does. So whoever lowers the limit and then looks at the flag
 * either sees it, or has lowered the limit before the interrupt raises it. */
void eo_interrupt(Eo *eo) {
  __atomic_store_n(&eo->interrupted, true, __ATOMIC_SEQ_CST);
  __atomic_store_n(&eo->limit, UINTPTR_MAX, __ATOMIC_SEQ_CST);
}

void eo_arm_poll(Eo *eo) {
  EoInstance *instance = eo_instance(eo);
  if (instance->is_metered || !instance->host.is_guest) {
    __atomic_store_n(&eo->limit, instance->is_metered ? UINTPTR_MAX : eo->floor, __ATOMIC_RELAXED);
    return;
  }
  __atomic_store_n(&eo->limit, eo->floor, __ATOMIC_SEQ_CST);
  if (__atomic_load_n(&eo->interrupted, __ATOMIC_SEQ_CST))
    __atomic_store_n(&eo->limit, UINTPTR_MAX, __ATOMIC_RELAXED);
}

_Noreturn void eo_stop(Eo *eo, const EoSite *site) {
  static const EoBytes interruption = EO_STATIC_STRING("interrupted");
  if (site->file) eo->site = site;
  if (__atomic_load_n(&eo->interrupted, __ATOMIC_SEQ_CST)) {
    __atomic_store_n(&eo->interrupted, false, __ATOMIC_SEQ_CST);
    eo_arm_poll(eo);
    eo_throw(eo, EO_OUTCOME_INTERRUPTED, EO_VALUE(&interruption));
  }
  if (eo->fuel < 0) eo_abandon(eo);
  eo_fail_for_stack(eo);
}
