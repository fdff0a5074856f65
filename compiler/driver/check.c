/* `eoc check`: the mistakes that can be found without running a program. */
#include "check/json.h"
#include "check/roots.h"
#include "driver/commands.h"
#include "driver/pipeline.h"

static void check(const Build *build, InferredTypes *types) {
  Diagnostics *diagnostics = build->invocation->diagnostics;
  Ir *ir = ir_open(build->program, diagnostics);
  FlowRoots roots =
      roots_to_check(ir, program_entry_if_any(build->program), build->load.main != NULL);
  if (!diagnostics->errors)
    check_program(ir, flow_solve(ir, &roots), &build->backend.check, SEVERITY_ERROR, types);
}

static void print_types(const InferredTypes *types) {
  for (size_t i = 0; i < types->count; i++) {
    const InferredType *type = &types->items[i];
    Position at = type->attribute->position;
    printf("%s:%d:%d: %s: %s\n", at.source->path, at.line, at.column, type->name,
           type->type ? type->type : "unused");
  }
}

Status command_check(const Invocation *invocation) {
  Build build = build_begin(invocation, PRODUCT_TESTS);
  build_add_inputs(&build, invocation->operands);
  if (!build.load.inputs.count) VECTOR_PUSH(invocation->arena, build.load.inputs, ".");
  InferredTypes *types = invocation->types ? ARENA_NEW(invocation->arena, InferredTypes) : NULL;
  if (build_load(&build)) check(&build, types);
  if (invocation->json)
    json_print(invocation->diagnostics, types, stdout);
  else if (types)
    print_types(types);
  build_end(&build);
  return invocation->diagnostics->errors ? STATUS_FAULT : STATUS_OK;
}
