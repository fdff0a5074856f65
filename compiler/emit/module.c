#include "emit/module.h"

#include "emit/atoms.h"
#include "emit/descriptor.h"
#include "emit/general.h"

static void open_function(Output *output, const char *linkage, const char *name, Position at) {
  write_blank(&output->code);
  write_from(&output->code, at);
  write_open(&output->code, "%sEoValue %s(EO_PARAMETERS)", linkage, name);
}

static const char *atom_function(Output *output, const Formation *formation) {
  return arena_printf(output->arena, "%s_Atom", formation->symbol);
}

/* An atom that runs once has a decoratee like any formation, and it goes by the same name. */
static void write_form(Output *output, const Formation *formation, const char *shortcut) {
  const Attribute *attributes = formation->attributes.items;
  Descriptor descriptor = {
      .formation = formation,
      .symbol = formation->symbol,
      .count = formation->attributes.count,
      .voids = formation->voids,
      .slots = formation->slots,
      .decoratee_slot = formation->decoratee_slot,
      .decoratee_row = formation->decoratee ? (int)(formation->decoratee - attributes) : -1,
      .atom = formation->atom ? atom_function(output, formation) : NULL,
      .shortcut = shortcut};
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &attributes[i];
    VECTOR_PUSH(
        output->arena, descriptor.rows,
        (Row){attribute->name, attribute->slot,
              attribute->value ? output_resolver(output, attribute) : NULL,
              attribute->formation ? output_form(output, attribute->formation) : NULL, true});
  }
  if (formation->atom && formation->atom->once)
    VECTOR_PUSH(
        output->arena, descriptor.rows,
        (Row){output->ir->decoratee, formation->decoratee_slot, descriptor.atom, NULL, true});
  write_descriptor(output, &descriptor);
}

static void write_formation(Output *output, const Formation *formation, const Liveness *liveness,
                            const char *shortcut) {
  for (size_t i = 0; i < formation->suspended.count; i++)
    if (is_live(liveness, formation->suspended.items[i]))
      general_thunk(output, formation->suspended.items[i]);
  if (formation->atom && !output->is_library) atom_note_imports(output, formation);
  if (!is_live(liveness, formation)) return;
  for (size_t i = 0; i < formation->attributes.count; i++)
    if (formation->attributes.items[i].value)
      general_attribute(output, &formation->attributes.items[i]);
  if (formation->atom) {
    open_function(output, "static ", atom_function(output, formation), formation->position);
    atom_write_body(output, formation);
    write_close(&output->code, "");
  }
  write_form(output, formation, shortcut);
}

void write_module(Output *output, const Module *module, const Liveness *liveness,
                  const char *shortcut) {
  for (size_t i = 0; i < module->formations.count; i++) {
    const Formation *formation = module->formations.items[i];
    /* A standard object is compiled here if it has a member of the user's, but its source is not.
     */
    output->code.is_unplaced =
        output->has_stops && formation->unit->is_standard && !formation->in_test;
    write_formation(output, formation, liveness,
                    formation == module->definition.formation ? shortcut : NULL);
  }
  output->code.is_unplaced = output->has_stops && module->unit->is_standard;
  for (size_t i = 0; i < module->suspended.count; i++)
    if (is_live(liveness, module->suspended.items[i]))
      general_thunk(output, module->suspended.items[i]);
  if (module->definition.value && is_live(liveness, &module->definition))
    general_attribute(output, &module->definition);
}
