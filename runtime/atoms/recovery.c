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

/* Makes the value 0 if it is or decorates a terminated computation. */
static void keep_if_sound(Eo *eo, void *context) {
  EoValue *value = context;
  *value = settled(eo, *value);
  if (!eo_is_data(*value) && eo_bottom_behind(eo, *value)) *value = 0;
}

EoValue eo_recover(Eo *eo, EoValue value, EoValue alternative) {
  keep_if_sound(eo, &value);
  return value ? value : settled(eo, alternative);
}

EoValue eo_rescue(Eo *eo, EoValue value, EoValue alternative) {
  EoOutcome outcome = eo_protect(eo, keep_if_sound, &value);
  if (outcome >= EO_OUTCOME_INTERRUPTED) eo_rethrow(eo, &eo_instance(eo)->failure);
  return outcome == EO_OUTCOME_DONE && value ? value : settled(eo, alternative);
}
