/* `eoc stdlib`: an edition's library to the archive that programs link and the core XMIR that
 * their builds read. */
#include "driver/commands.h"
#include "driver/pipeline.h"
#include "program/library.h"
#include "support/path.h"

static bool install(Build *build) {
  const Invocation *invocation = build->invocation;
  Arena *arena = invocation->arena;
  const char *library = invocation->edition->name;
  Installation target = installation_at(arena, invocation->output);
  build->load.bases = target.libraries;
  if (!build_load(build)) return false;
  program_shorten_paths(build->program, invocation->operands.items[0]);
  if (!build_translate(build) || !build_compile(build, arena_printf(arena, "stdlib-%s", library)))
    return false;
  const char *archive = toolchain_archive(&build->toolchain);
  return archive &&
         library_write(build->program, path_join(arena, target.libraries, library),
                       invocation->diagnostics) &&
         toolchain_publish(&build->toolchain, archive,
                           installation_archive(arena, &target, library));
}

Status command_stdlib(const Invocation *invocation) {
  if (invocation->operands.count != 1 || !invocation->edition || !invocation->output)
    return usage_error(invocation, "give one folder, --edition and -o");
  Build build = build_begin(invocation, PRODUCT_STDLIB);
  build_add_inputs(&build, invocation->operands);
  bool installed = install(&build);
  build_end(&build);
  return installed ? STATUS_OK : STATUS_FAULT;
}
