#include "check/roots.h"

/* Returns whether the module has any test. */
static bool add_tests(Arena *arena, const Module *module, FlowRoots *roots) {
  bool has_tests = module->definition.test != NULL;
  if (has_tests && !module->definition.must_fail)
    VECTOR_PUSH(arena, roots->dataized, &module->definition);
  for (size_t i = 0; i < module->formations.count; i++) {
    const Formation *formation = module->formations.items[i];
    for (size_t j = 0; j < formation->attributes.count; j++) {
      const Attribute *attribute = &formation->attributes.items[j];
      has_tests |= attribute->test != NULL;
      if (attribute->test && !attribute->must_fail) VECTOR_PUSH(arena, roots->dataized, attribute);
    }
  }
  return has_tests;
}

/* Whether `args` is its one void, or another name of that. */
static bool takes_args(Ir *ir, const Formation *formation) {
  if (!formation || formation->voids != 1) return false;
  const Attribute *args = formation_find(formation, ir_name(ir, "args"));
  return args && (args->value ? args->value->attribute : args) == formation->attributes.items;
}

FlowRoots roots_to_check(Ir *ir, const Unit *entry, bool is_named) {
  FlowRoots roots = {0};
  for (size_t i = 0; i < program_unit_count(ir->program); i++) {
    const Module *module = ir_module(ir, program_unit(ir->program, i)->name);
    if (module->unit->in_library) continue;
    const Formation *formation = module->definition.formation;
    bool has_tests = add_tests(ir->arena, module, &roots);
    bool is_library = (has_tests || (formation && formation->voids)) && !takes_args(ir, formation);
    bool is_program = module->unit == entry
                          ? is_named || !is_library
                          : !entry && takes_args(ir, formation) && formation->decoratee;
    if (is_program) VECTOR_PUSH(ir->arena, roots.dataized, &module->definition);
  }
  return roots;
}
