#include "calculus/functions/call.h"

#include <math.h>

Phi *give_number(const Call *call, double value) {
  return phi_number(call->machine->literals, isnan(value) ? (double)NAN : value);
}

Phi *give_truth(const Call *call, bool value) {
  return phi_global(call->arena,
                    edition_role(call->machine->literals.edition, value ? "true" : "false"));
}

Phi *give_bytes(const Call *call, PhiData data) {
  return phi_literal(call->machine->literals, "bytes", data);
}

Phi *give_string(const Call *call, PhiData data) {
  return phi_literal(call->machine->literals, "string", data);
}

PhiData data_of_text(Text *text) {
  return (PhiData){(const uint8_t *)text_string(text), text->length};
}

double take_number(PhiMachine *machine, Phi *term) {
  PhiData data = machine_dataize(machine, term);
  if (data.size != sizeof(double))
    machine_fail(machine, "a number takes 8 bytes, not %zu", data.size);
  return phi_number_of_data(data);
}

size_t take_count(PhiMachine *machine, double value, size_t most) {
  if (!(value >= 0 && value <= (double)most && value == floor(value)))
    machine_fail(machine, "%g is not a whole number from 0 to %zu", value, most);
  return (size_t)value;
}

bool data_equal(PhiData a, PhiData b) {
  return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}

Items take_items(PhiMachine *machine, Phi *term) {
  Arena *arena = machine->literals.arena;
  size_t count =
      take_count(machine, take_number(machine, phi_dispatch(arena, term, "length")), INT32_MAX);
  machine_reserve(machine, count * sizeof(Phi *));
  Items items = {ARENA_ARRAY(arena, Phi *, count + 1), count, count + 1};
  while (count-- > 0) {
    term = machine_resolve(machine, term);
    items.items[count] =
        phi_dispatch(arena, term, edition_attribute(machine->literals.edition, "head"));
    term = phi_dispatch(arena, term, edition_attribute(machine->literals.edition, "tail"));
  }
  return items;
}

void data_append(const Call *call, Text *text, PhiData data) {
  machine_reserve(call->machine, data.size);
  text_append(text, data.bytes, data.size);
}
