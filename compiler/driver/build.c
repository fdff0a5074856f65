/* `eoc build`: a program to an executable, or to C. */
#include <errno.h>

#include "driver/commands.h"
#include "driver/pipeline.h"
#include "program/names.h"
#include "support/files.h"
#include "support/path.h"

static bool emit_c(Build *build, const char *folder) {
  const Invocation *invocation = build->invocation;
  if (!build_translate(build)) return false;
  for (size_t i = 0; i < build->files.count; i++) {
    const CFile *file = &build->files.items[i];
    const char *path = path_join(invocation->arena, folder, file->name);
    if (!build_may_write(build, path)) return false;
    if (!folder_create(folder) || !file_write(path, file->text, file->length)) {
      report_file(invocation->diagnostics, path, "cannot write the file: %s", strerror(errno));
      return false;
    }
  }
  return true;
}

/* Named after the file that the program starts from, if that chose the entry. */
static const char *default_output(const Build *build) {
  Strings inputs = build->load.inputs;
  for (size_t i = 0; !build->load.main && i < inputs.count; i++)
    if (!folder_exists(inputs.items[i]))
      return path_stem(build->invocation->arena, inputs.items[i]);
  return path_name(name_short(build->backend.entry));
}

static bool make_executable(Build *build) {
  const char *output =
      build->invocation->output ? build->invocation->output : default_output(build);
  if (!build_may_write_product(build, output) || !build_translate(build) ||
      !build_compile(build, build->backend.entry))
    return false;
  const char *program = toolchain_link(&build->toolchain, program_edition(build->program)->library);
  return program && toolchain_publish(&build->toolchain, program, output);
}

Status command_build(const Invocation *invocation) {
  if (invocation->emit_c && invocation->output)
    return usage_error(invocation, "--emit-c makes no executable, so -o has nothing to name");
  Build build = build_begin(invocation, PRODUCT_EXECUTABLE);
  build_add_inputs(&build, invocation->operands);
  if (!build.load.inputs.count)
    return usage_error(invocation, "give an EO file or a folder to build");
  bool built = build_load(&build) &&
               (invocation->emit_c ? emit_c(&build, invocation->emit_c) : make_executable(&build));
  build_end(&build);
  return built ? STATUS_OK : STATUS_FAULT;
}
