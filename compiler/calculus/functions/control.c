#include "calculus/functions/call.h"

static Phi *seq(const Call *call) {
  Items steps = call->a.items;
  for (size_t i = 0; i + 1 < steps.count; i++) machine_dataize(call->machine, steps.items[i]);
  return steps.count ? steps.items[steps.count - 1] : give_truth(call, true);
}

static Phi *choose(const Call *call) {
  FOR_EACH(term, call->a.items) {
    Items pair = take_items(call->machine, term);
    if (pair.count < 2)
      machine_fail(call->machine, "a case of a switch needs a condition and a result");
    if (data_is_true(machine_dataize(call->machine, pair.items[pair.count - 2])))
      return pair.items[pair.count - 1];
  }
  return call->a.items.count ? call->c.object : call->b.object;
}

static Phi *fail(const Call *call) {
  Phi *message = give_string(call, call->a.data);
  machine_fail(call->machine, "the program fails with %s",
               phi_line(call->machine->literals, message, call->machine->style, 1000));
}

static Phi *recover(const Call *call) {
  Phi *term = machine_morph(call->machine, call->a.object);
  while (!term->data && phi_find(term, PHI_DECORATEE))
    term = machine_morph(call->machine, phi_dispatch(call->arena, term, PHI_DECORATEE));
  return term->kind == PHI_TERMINATOR ? call->b.object : call->a.object;
}

static Phi *print(const Call *call) {
  call->machine->effects++;
  fwrite(call->a.data.bytes, 1, call->a.data.size, call->machine->output);
  return give_truth(call, true);
}

const Function CONTROL_FUNCTIONS[] = {
    {"eo_seq", "t", seq},          {"eo_switch", "too", choose},     {"eo_error", "d", fail},
    {"eo_recover", "oo", recover}, {"eo_console_write", "d", print}, {0},
};
