#include "eo/atoms/recovery.h"

#include "actors/actors.h"

/* An atom that runs at each use is replaced by its result, so that looking at it counts as a use.
 */
static EoValue settled(Eo *eo, EoValue lazy) {
  EoValue value = eo_force(eo, lazy);
  while (!eo_is_number(value) &&
         (eo_object(value)->layout->traits & (EO_ATOM | EO_ONCE)) == EO_ATOM) {
    eo_poll(eo);
    value = eo_run(eo, value);
  }
  return value;
}

EoValue eo_recover(Eo *eo, EoValue value, EoValue alternative) {
  value = settled(eo, value);
  return eo_is_data(value) || !eo_bottom_behind(eo, value) ? value : settled(eo, alternative);
}

static void resolve(Eo *eo, void *context) {
  EoValue *value = context;
  *value = eo_force(eo, *value);
}

EoValue eo_rescue(Eo *eo, EoValue value, EoValue alternative) {
  EoOutcome outcome = eo_protect(eo, resolve, &value);
  if (outcome >= EO_OUTCOME_INTERRUPTED) eo_rethrow(eo, &eo_instance(eo)->failure);
  return outcome == EO_OUTCOME_DONE && !eo_is_bottom(eo, value) ? value : settled(eo, alternative);
}
