/* `eoc phi`, `eoc normalize` and `eoc graph`: a program as the calculus sees it. */
#include "calculus/lift.h"
#include "calculus/machine.h"
#include "driver/commands.h"
#include "driver/pipeline.h"
#include "graph/graph.h"
#include "phi/parse.h"
#include "source/reader.h"
#include "support/path.h"

enum { NORMALIZATION_STEPS = 1000, DATAIZATION_STEPS = 1000000 };

static PhiProgram read_phi(const Invocation *invocation, const char *path) {
  const Source *source = source_read(path, invocation->diagnostics);
  return source ? phi_parse(source, invocation->edition, invocation->diagnostics) : (PhiProgram){0};
}

static PhiProgram read_eo(const Invocation *invocation) {
  PhiProgram program = {0};
  Build build = build_begin(invocation, PRODUCT_LIBRARY);
  build_add_inputs(&build, invocation->operands);
  if (build_load(&build)) {
    const Unit *entry = program_entry_if_any(build.program);
    if (entry || !invocation->main)
      program = phi_lift_program(invocation->arena, build.program, entry);
  }
  build_end(&build);
  return program;
}

/* A lone .phi file is taken as it is written, since it need not be a program that EO could say. */
static Status read_program(const Invocation *invocation, PhiProgram *program) {
  Strings inputs = invocation->operands;
  if (!inputs.count) {
    usage_error(invocation, "give a file");
    return STATUS_USAGE;
  }
  bool is_phi = inputs.count == 1 && path_has_extension(inputs.items[0], ".phi");
  *program = is_phi ? read_phi(invocation, inputs.items[0]) : read_eo(invocation);
  return program->term ? STATUS_OK : STATUS_FAULT;
}

static PhiStyle style_of(const Invocation *invocation) {
  return (PhiStyle){.no_sugar = invocation->no_sugar, .ascii = invocation->ascii};
}

Status command_phi(const Invocation *invocation) {
  PhiProgram program = {0};
  Status status = read_program(invocation, &program);
  if (status == STATUS_OK) phi_print(&program, style_of(invocation), stdout);
  return status;
}

Status command_graph(const Invocation *invocation) {
  PhiProgram program = {0};
  Status status = read_program(invocation, &program);
  if (status != STATUS_OK) return status;
  if (!program.is_universe) {
    PhiBinding decoratee = {PHI_DECORATEE, program.term};
    program.term = phi_new(invocation->arena, (Phi){.bindings = &decoratee, .count = 1});
  }
  (invocation->dot ? graph_print_dot : graph_print_sodg)(invocation->arena, &program, stdout);
  return STATUS_OK;
}

static Status dataize(const Invocation *invocation, PhiMachine machine, const PhiProgram *program) {
  Arena *arena = invocation->arena;
  Library library = {0};
  const char *folder = path_join(arena, invocation->installation.libraries, program->edition->name);
  if (!library_open(&library, folder, invocation->diagnostics)) return STATUS_FAULT;
  machine.library = &library;
  machine.universe = program->is_universe ? program->term : phi_new(arena, (Phi){0});
  const PhiData *data = phi_dataize(&machine, program->term);
  library_close(&library);
  if (!data) return STATUS_FAULT;
  Text text = {.arena = arena};
  phi_data_write(&text, *data);
  puts(text_string(&text));
  return STATUS_OK;
}

Status command_normalize(const Invocation *invocation) {
  PhiProgram program = {0};
  Status status = read_program(invocation, &program);
  if (status != STATUS_OK) return status;
  Source *file = ARENA_NEW(invocation->arena, Source);
  file->path = invocation->operands.items[0];
  size_t usual_steps = invocation->dataize ? DATAIZATION_STEPS : NORMALIZATION_STEPS;
  PhiMachine machine = {.literals = {invocation->arena, program.edition},
                        .diagnostics = invocation->diagnostics,
                        .position = {.source = file},
                        .max_steps = invocation->max_steps ? invocation->max_steps : usual_steps,
                        .shows_steps = invocation->steps,
                        .style = style_of(invocation),
                        .output = stdout};
  if (invocation->dataize) return dataize(invocation, machine, &program);
  program.term = phi_normalize(&machine, program.term);
  if (program.term) phi_print(&program, machine.style, stdout);
  return program.term ? STATUS_OK : STATUS_FAULT;
}
