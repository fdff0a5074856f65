/* `eoc stdlib`: the steps by which eoc's own build, its CMake package and its cache get an
 * edition's library. Each writes to the place given with -o.
 *
 *   FOLDER           the archive that programs link and the core XMIR that their builds read
 *   describe FOLDER  that XMIR alone, which leaves the archive to the cache
 *   emit             the C of the installed library
 *   bundle           one archive with the installed library and the runtime, for the target of CC
 *   suits            prints whether the installed archives serve that target; needs no -o */
#include "driver/commands.h"
#include "driver/pipeline.h"
#include "program/library.h"
#include "support/path.h"
#include "toolchain/parts.h"
#include "toolchain/survey.h"

static bool load(Build *build, const char *folder, const Installation *bases) {
  VECTOR_PUSH(build->invocation->arena, build->load.inputs, folder);
  build->load.bases = bases->libraries;
  if (!build_load(build)) return false;
  program_shorten_paths(build->program, folder);
  return true;
}

static bool write_xmir(const Build *build, const Installation *prefix) {
  const Invocation *invocation = build->invocation;
  return library_write(build->program,
                       path_join(invocation->arena, prefix->libraries, invocation->edition->name),
                       invocation->diagnostics);
}

static bool install(Build *build) {
  const Invocation *invocation = build->invocation;
  Arena *arena = invocation->arena;
  const char *library = invocation->edition->name;
  Installation prefix = installation_at(arena, invocation->output);
  if (!load(build, invocation->operands.items[0], &prefix) || !build_translate(build) ||
      !build_compile(build, arena_printf(arena, "stdlib-%s", library)))
    return false;
  const char *archive = toolchain_archive(&build->toolchain, NULL);
  return archive && write_xmir(build, &prefix) && survey_record(&build->toolchain, &prefix) &&
         toolchain_publish(&build->toolchain, archive,
                           installation_archive(arena, &prefix, library));
}

static bool describe(Build *build) {
  const Invocation *invocation = build->invocation;
  Installation prefix = installation_at(invocation->arena, invocation->output);
  return load(build, invocation->operands.items[1], &prefix) && write_xmir(build, &prefix);
}

static bool emit(Build *build) {
  const Invocation *invocation = build->invocation;
  const Installation *self = &invocation->installation;
  const char *folder =
      path_join(invocation->arena, self->library_sources, invocation->edition->name);
  if (!load(build, folder, self) || !build_translate(build)) return false;
  for (size_t i = 0; i < build->files.count; i++)
    if (!build_write(build, invocation->output, &build->files.items[i])) return false;
  return true;
}

static bool open_toolchain(Build *build, const char *name) {
  const Invocation *invocation = build->invocation;
  return toolchain_open(&build->toolchain, name, &build->tools, &invocation->installation,
                        invocation->diagnostics);
}

static bool bundle(Build *build) {
  const Invocation *invocation = build->invocation;
  const char *library = invocation->edition->name;
  if (!open_toolchain(build, library)) return false;
  build->toolchain.suits_installation = false; /* only the cache has the parts as objects */
  const char *archive = toolchain_archive(&build->toolchain, library);
  return archive && toolchain_publish(&build->toolchain, archive, invocation->output);
}

static bool suits(Build *build) {
  if (!open_toolchain(build, "target")) return false;
  puts(parts_are_installed(&build->toolchain, NULL) ? "yes" : "no");
  return true;
}

typedef struct Step {
  const char *name; /* NULL if the operand is a folder */
  size_t operands;
  bool writes;
  bool (*run)(Build *build);
} Step;

static const Step steps[] = {{"describe", 2, true, describe},
                             {"emit", 1, true, emit},
                             {"bundle", 1, true, bundle},
                             {"suits", 1, false, suits},
                             {NULL, 1, true, install}};

Status command_stdlib(const Invocation *invocation) {
  Strings operands = invocation->operands;
  const Step *step = steps;
  while (step->name && (!operands.count || strcmp(step->name, operands.items[0]) != 0)) step++;
  if (operands.count != step->operands ||
      (step->writes && (!invocation->edition || !invocation->output)))
    return usage_error(invocation, "give one folder, --edition and -o");
  Build build = build_begin(invocation, PRODUCT_STDLIB);
  bool is_done = step->run(&build);
  build_end(&build);
  return is_done ? STATUS_OK : STATUS_FAULT;
}
