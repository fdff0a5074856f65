#include "toolchain/toolchain.h"

#include <stdlib.h>

#include "source/progress.h"
#include "support/files.h"
#include "support/path.h"
#include "toolchain/words.h"

/* A tool's variable may name it with more words, as in CC="ccache cc"; flags have no `tool`. */
static bool read_variable(Toolchain *toolchain, const char *name, const char *tool,
                          Strings *words) {
  const char *value = getenv(name);
  if (value && tool && strchr(value, '/') && file_exists(value)) {
    VECTOR_PUSH(toolchain->arena, *words, value);
  } else if (value && !words_split(toolchain->arena, words, value)) {
    report_file(toolchain->diagnostics, NULL, "a quote is not closed in %s: %s", name, value);
    return false;
  }
  if (tool && !words->count) VECTOR_PUSH(toolchain->arena, *words, tool);
  return true;
}

bool toolchain_open(Toolchain *toolchain, const char *name, const ToolchainOptions *options,
                    const Installation *installation, Diagnostics *diagnostics) {
  *toolchain = (Toolchain){.arena = diagnostics->arena,
                           .diagnostics = diagnostics,
                           .installation = installation,
                           .options = *options,
                           .workspace = {.lock = -1}};
  static const char *const levels[] = {"-O0", "-O1", ""};
  const char *variant = arena_printf(toolchain->arena, "%s%s%s", name, levels[options->level],
                                     options->debug ? "-g" : "");
  return read_variable(toolchain, "CC", "cc", &toolchain->cc) &&
         read_variable(toolchain, "AR", "ar", &toolchain->ar) &&
         read_variable(toolchain, "NM", "nm", &toolchain->nm) &&
         read_variable(toolchain, "OBJCOPY", "objcopy", &toolchain->objcopy) &&
         read_variable(toolchain, "CFLAGS", NULL, &toolchain->cflags) &&
         read_variable(toolchain, "LDFLAGS", NULL, &toolchain->ldflags) &&
         workspace_open(&toolchain->workspace, options->root, variant, diagnostics);
}

void toolchain_close(Toolchain *toolchain) { workspace_close(&toolchain->workspace); }

/* The last keeps clang quiet about the one before it, which only gcc needs. */
Strings toolchain_arithmetic(Arena *arena) {
  Strings flags = {0};
  WORDS_ADD(arena, &flags, "-fno-fast-math", "-ffp-contract=off", "-fno-single-precision-constant",
            "-Wno-ignored-optimization-argument");
  return flags;
}

static const char *make(Toolchain *toolchain, Job *job) {
  progress_say("linking");
  return jobs_run(job, 1, toolchain->options.jobs, toolchain->diagnostics) ? job->product : NULL;
}

const char *toolchain_link(Toolchain *toolchain, const char *library) {
  Arena *arena = toolchain->arena;
  const char *product = workspace_claim(&toolchain->workspace, "program");
  Job job = {.purpose = "link the program", .variable = "CC", .product = product};
  words_extend(arena, &job.command, toolchain->cc);
  words_extend(arena, &job.command, toolchain->cflags);
  WORDS_ADD(arena, &job.command, "-Wl,--gc-sections", "-o", file_draft_path(arena, product));
  words_extend(arena, &job.command, toolchain->objects);
  words_extend(arena, &job.command, toolchain->ldflags);
  /* Fast math would link code that flushes tiny numbers to zero, and only a level undoes -Ofast. */
  words_extend(arena, &job.command, toolchain_arithmetic(arena));
  WORDS_ADD(arena, &job.command, "-fno-unsafe-math-optimizations", "-O2");
  /* The library's objects call atoms, and atoms make the library's objects. */
  WORDS_ADD(arena, &job.command, "-Wl,--start-group");
  words_extend(arena, &job.command, toolchain->options.binaries);
  words_extend(arena, &job.command, toolchain->options.link_flags);
  WORDS_ADD(arena, &job.command, installation_archive(arena, toolchain->installation, library),
            toolchain->installation->runtime, "-Wl,--end-group");
  WORDS_ADD(arena, &job.command, "-Wl,--as-needed", "-lpcre2-8", "-lm");
  return make(toolchain, &job);
}

/* Two libraries may each have an atom of one name, and a linker would take one for both. */
static const char *rename_atoms(Toolchain *toolchain, const char *archive) {
  Arena *arena = toolchain->arena;
  const char *product = workspace_claim(&toolchain->workspace, "renamed.a");
  Job job = {.purpose = "rename the atoms", .variable = "OBJCOPY", .product = product};
  words_extend(arena, &job.command, toolchain->objcopy);
  words_extend(arena, &job.command, toolchain->renamings);
  WORDS_ADD(arena, &job.command, archive, file_draft_path(arena, product));
  return make(toolchain, &job);
}

const char *toolchain_archive(Toolchain *toolchain) {
  Arena *arena = toolchain->arena;
  const char *product = workspace_claim(&toolchain->workspace, "archive.a");
  Job job = {.purpose = "make the archive", .variable = "AR", .product = product};
  words_extend(arena, &job.command, toolchain->ar);
  WORDS_ADD(arena, &job.command, "qcs", file_draft_path(arena, product));
  words_extend(arena, &job.command, toolchain->objects);
  words_extend(arena, &job.command, toolchain->options.binaries);
  if (!make(toolchain, &job)) return NULL;
  return toolchain->renamings.count ? rename_atoms(toolchain, product) : product;
}

bool toolchain_publish(Toolchain *toolchain, const char *product, const char *output) {
  if (folder_create(path_folder(toolchain->arena, output)) && file_copy(product, output))
    return true;
  report_errno(toolchain->diagnostics, output, "write the file");
  return false;
}
