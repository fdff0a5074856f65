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

static bool takes_args(const Formation *formation) {
  return formation && formation->voids == 1 &&
         (formation->is_variadic || strcmp(formation->attributes.items[0].name->text, "args") == 0);
}

FlowRoots roots_to_check(Ir *ir, const Unit *entry, bool is_named) {
  FlowRoots roots = {0};
  for (size_t i = 0; i < program_unit_count(ir->program); i++) {
    const Module *module = ir_module(ir, program_unit(ir->program, i)->name);
    const Formation *formation = module->definition.formation;
    bool has_tests = add_tests(ir->arena, module, &roots);
    bool is_library = (has_tests || (formation && formation->voids)) && !takes_args(formation);
    bool is_program = module->unit == entry
                          ? is_named || !is_library
                          : !entry && takes_args(formation) && formation->decoratee;
    if (is_program) VECTOR_PUSH(ir->arena, roots.dataized, &module->definition);
  }
  return roots;
}
