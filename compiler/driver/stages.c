/* `eoc parse`, `compile` and `link`: the stages that the official eoc takes a folder of sources
 * through. Each does those before it, and leaves its results among the intermediate files. */
#include <stdlib.h>

#include "driver/commands.h"
#include "driver/pipeline.h"
#include "program/module.h"
#include "support/path.h"
#include "xmir/document.h"
#include "xmir/names.h"
#include "xmir/passes.h"

/* Every object counts, as in a library. */
static Status run_stage(const Invocation *invocation, bool (*stage)(Build *build)) {
  Build build = build_begin(invocation, PRODUCT_LIBRARY);
  build.backend.name = "sources";
  build_add_inputs(&build, invocation->operands);
  if (!build.load.inputs.count)
    VECTOR_PUSH(invocation->arena, build.load.inputs, build_sources(invocation));
  bool done = build_load(&build);
  if (done && !program_unit_count(build.program))
    report_file(invocation->diagnostics, build.load.inputs.items[0], "there is no EO object here");
  done = done && program_unit_count(build.program) && stage(&build);
  build_end(&build);
  return done ? STATUS_OK : STATUS_FAULT;
}

static bool write_xmir(Build *build, const Unit *unit) {
  Arena *arena = build->invocation->arena;
  /* What the front end has to say about the file has been said. */
  ModuleFile module = module_read(unit->source->path, program_edition(build->program), PASS_PUBLISH,
                                  &(Diagnostics){.arena = arena});
  char *text = NULL;
  size_t length = 0;
  FILE *stream = module.document ? open_memstream(&text, &length) : NULL;
  bool done = stream && xmir_print(module.document, stream);
  if (stream && fclose(stream) != 0) done = false;
  if (!done) report_errno(build->invocation->diagnostics, unit->source->path, "print its XMIR");
  const char *path =
      path_join(arena, build->tools.root,
                arena_printf(arena, "1-parse/%s.xmir", name_to_path(arena, unit->name)));
  CFile file = {.name = path_name(path), .text = text, .length = length};
  done = done && build_write(build, path_folder(arena, path), &file);
  free(text);
  xmlFreeDoc(module.document);
  return done;
}

static bool parse(Build *build) {
  for (size_t i = 0; i < program_unit_count(build->program); i++)
    if (!write_xmir(build, program_unit(build->program, i))) return false;
  return true;
}

static bool compile(Build *build) {
  return build_translate(build) && build_compile(build, "+sources");
}

/* Where no one object stands out, the link waits for `eoc dataize` to name one. */
static bool link_entry(Build *build) {
  const Unit *entry = program_entry_if_any(build->program);
  if (!entry) return compile(build);
  build->backend.product = PRODUCT_EXECUTABLE;
  build->backend.entry = entry->name;
  build->tools.position_independent = false;
  return build_translate(build) && build_compile(build, entry->name) &&
         toolchain_link(&build->toolchain, program_library_name(build->program));
}

Status command_parse(const Invocation *invocation) { return run_stage(invocation, parse); }
Status command_compile(const Invocation *invocation) { return run_stage(invocation, compile); }
Status command_link(const Invocation *invocation) { return run_stage(invocation, link_entry); }

Status command_absent(const Invocation *invocation) {
  report_file(invocation->diagnostics, NULL, "%s", invocation->command->details);
  return STATUS_USAGE;
}
