/* `eoc check`: the mistakes that can be found without running a program. */
#include "check/json.h"
#include "check/roots.h"
#include "driver/commands.h"
#include "driver/pipeline.h"

/* Folders need not hold one program, so it is no fault if no object stands out as the entry. */
static const Unit *find_entry(const Build *build) {
  Diagnostics *diagnostics = build->invocation->diagnostics;
  Diagnostics before = *diagnostics;
  const Unit *entry = program_entry(build->program);
  if (!build->load.main) *diagnostics = before;
  return entry;
}

static void check(const Build *build, InferredTypes *types) {
  Diagnostics *diagnostics = build->invocation->diagnostics;
  Ir *ir = ir_open(build->program, diagnostics);
  FlowRoots roots = roots_to_check(ir, find_entry(build), build->load.main != NULL);
  if (!diagnostics->errors)
    check_program(ir, flow_analyze(ir, &roots), &build->backend.check, SEVERITY_ERROR, types);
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
