#include "eo/atoms/attempts.h"

#include "eo/actors.h"
#include "eo/atoms/console.h"
#include "instance/instance.h"

static void act(Eo *eo, void *context) {
  EoValue *action = context;
  *action = eo_dataize(eo, eo_force(eo, *action));
}

/* The output is flushed beforehand: losing it must never pass for a refusal. */
EoValue eo_outcome_of(Eo *eo, EoValue operands, EoValue action) {
  for (size_t i = 0; i < eo_length(operands); i++) eo_dataize(eo, eo_element(eo, operands, i));
  eo_console_flush(eo);
  EoOutcome outcome = eo_protect(eo, act, &action);
  bool is_done = outcome == EO_OUTCOME_DONE;
  if (!is_done && outcome != EO_OUTCOME_RAISED) eo_rethrow(eo, &eo_instance(eo)->failure);
  const EoValue pair[] = {eo_boolean(is_done), is_done ? action : eo_instance(eo)->failure.payload};
  return eo_tuple_new(eo, 2, pair);
}
