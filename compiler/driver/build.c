/* `eoc build`: a program to an executable, to a library or to C. */
#include <limits.h>
#include <stdlib.h>
#include <strings.h>

#include "driver/commands.h"
#include "driver/depfile.h"
#include "driver/pipeline.h"
#include "ir/symbol.h"
#include "support/files.h"
#include "support/path.h"
#include "xmir/names.h"

/* eoc names what it generates, and the user may have a file of that name. */
static bool may_replace(const Build *build, const char *folder, const CFile *file,
                        const char *advice) {
  const char *path = path_join(build->invocation->arena, folder, file->name);
  if (!file_exists(path)) return true;
  Arena scratch = {0};
  Text earlier = {.arena = &scratch};
  if (!file_read(path, SIZE_MAX, &earlier)) {
    report_errno(build->invocation->diagnostics, path, "read the file that would be replaced");
    arena_free(&scratch);
    return false;
  }
  char *text = text_string(&earlier);
  text[strcspn(text, "\n")] = '\0';
  bool is_generated = strstr(text, CFILE_MARK) != NULL;
  arena_free(&scratch);
  if (!is_generated)
    report_file(build->invocation->diagnostics, path, "eoc did not write this file; %s", advice);
  return is_generated;
}

static bool emit_c(Build *build, const char *folder) {
  if (!build_translate(build)) return false;
  for (size_t i = 0; i < build->files.count; i++)
    if (!may_replace(build, folder, &build->files.items[i], "give --emit-c another folder"))
      return false;
  for (size_t i = 0; i < build->files.count; i++)
    if (!build_write(build, folder, &build->files.items[i])) return false;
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
  const char *program = toolchain_link(&build->toolchain, program_library_name(build->program));
  return program && depfile_write(build, output) &&
         toolchain_publish(&build->toolchain, program, output);
}

/* `libshapes.a` is the library `shapes`. Without -o, the first input gives the name. */
static const char *library_name(const Build *build) {
  const Invocation *invocation = build->invocation;
  const char *path = invocation->output ? invocation->output : build->load.inputs.items[0];
  char real[PATH_MAX];
  if (!invocation->output && folder_exists(path) && realpath(path, real)) path = real;
  const char *stem = path_stem(invocation->arena, path);
  bool has_prefix = invocation->output && strncmp(stem, "lib", 3) == 0 && stem[3];
  return symbol_word(invocation->arena, has_prefix ? stem + 3 : stem);
}

static bool make_library(Build *build) {
  const Invocation *invocation = build->invocation;
  const char *archive_name = arena_printf(invocation->arena, "lib%s.a", build->backend.name);
  const char *output = invocation->output ? invocation->output : archive_name;
  const char *folder = path_folder(invocation->arena, output);
  if (!build_may_write_product(build, output) || !build_translate(build)) return false;
  const CFile *header = &build->files.items[build->files.count - 1];
  if (!may_replace(build, folder, header, "give the library another name or place with -o") ||
      !build_compile(build, archive_name))
    return false;
  const char *archive = toolchain_archive(&build->toolchain, program_library_name(build->program));
  return archive && build_write(build, folder, header) && depfile_write(build, output) &&
         toolchain_publish(&build->toolchain, archive, output);
}

static Status prepare_library(Build *build) {
  const Invocation *invocation = build->invocation;
  const char *name = build->backend.name = library_name(build);
  if (invocation->main)
    return usage_error(invocation, "a library starts from no object; drop --main");
  if (*name < 'A' || (strncasecmp(name, "eo", 2) == 0 && strchr("_", name[2])))
    return usage_error(invocation,
                       "a library's name begins with a letter, and not with the word `eo`; "
                       "name it with -o libNAME.a");
  for (size_t i = 0; i < build->tools.binaries.count; i++)
    if (path_has_extension(build->tools.binaries.items[i], ".a"))
      return usage_error(invocation,
                         "a library cannot hold the archive `%s`; name it with -L and -l, here and "
                         "when you link your program",
                         build->tools.binaries.items[i]);
  return STATUS_OK;
}

static bool make_product(Build *build) {
  const Invocation *invocation = build->invocation;
  const char *depfile = invocation->depfile;
  if (depfile && !build_may_write_product(build, depfile)) return false;
  if (invocation->emit_c) return emit_c(build, invocation->emit_c);
  return invocation->library ? make_library(build) : make_executable(build);
}

Status command_build(const Invocation *invocation) {
  if (invocation->emit_c && invocation->output && !invocation->library)
    return usage_error(invocation, "--emit-c makes no executable, so -o has nothing to name");
  if (invocation->emit_c && invocation->depfile)
    return usage_error(invocation, "--emit-c makes no one file for --depfile to describe");
  Build build = build_begin(invocation, invocation->library ? PRODUCT_LIBRARY : PRODUCT_EXECUTABLE);
  build_add_inputs(&build, invocation->operands);
  if (!invocation->operands.count) build_default_to_sources(&build);
  if (!build.load.inputs.count)
    return usage_error(invocation, "give an EO file or a folder to build");
  if (invocation->library && prepare_library(&build) != STATUS_OK) return STATUS_USAGE;
  build_show_progress(&build);
  bool built = build_load(&build) && make_product(&build);
  build_end(&build);
  return built ? STATUS_OK : STATUS_FAULT;
}
