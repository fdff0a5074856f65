#include "toolchain/toolchain.h"

#include <stdlib.h>

#include "source/progress.h"
#include "support/files.h"
#include "support/path.h"
#include "toolchain/parts.h"
#include "toolchain/survey.h"
#include "toolchain/words.h"

/* A tool's variable may name it with more words, as in CC="ccache cc"; flags are always split. */
static bool read_variable(Toolchain *toolchain, const char *name, bool is_tool, Strings *words) {
  const char *value = getenv(name);
  if (value && is_tool && strchr(value, '/') && file_exists(value)) {
    VECTOR_PUSH(toolchain->arena, *words, value);
  } else if (value && !words_split(toolchain->arena, words, value)) {
    report_file(toolchain->diagnostics, NULL, "a quote is not closed in %s: %s", name, value);
    return false;
  }
  return true;
}

static bool read_environment(Toolchain *toolchain) {
  bool is_read = read_variable(toolchain, "CC", true, &toolchain->cc) &&
                 read_variable(toolchain, "AR", true, &toolchain->ar) &&
                 read_variable(toolchain, "NM", true, &toolchain->nm) &&
                 read_variable(toolchain, "OBJCOPY", true, &toolchain->objcopy) &&
                 read_variable(toolchain, "CFLAGS", false, &toolchain->cflags) &&
                 read_variable(toolchain, "LDFLAGS", false, &toolchain->ldflags) &&
                 read_variable(toolchain, "PCRE2_CFLAGS", false, &toolchain->pcre2_cflags) &&
                 read_variable(toolchain, "PCRE2_LIBS", false, &toolchain->pcre2_libs);
  if (!toolchain->cc.count) VECTOR_PUSH(toolchain->arena, toolchain->cc, "cc");
  return is_read;
}

bool toolchain_open(Toolchain *toolchain, const char *name, const ToolchainOptions *options,
                    const Installation *installation, Diagnostics *diagnostics) {
  *toolchain = (Toolchain){.arena = diagnostics->arena,
                           .diagnostics = diagnostics,
                           .installation = installation,
                           .options = *options,
                           .workspace = {.lock = -1},
                           .public_atoms = {.arena = diagnostics->arena}};
  static const char *const levels[] = {"-O0", "-O1", ""};
  const char *variant = arena_printf(toolchain->arena, "%s%s%s", name, levels[options->level],
                                     options->debug ? "-g" : "");
  return read_environment(toolchain) &&
         workspace_open(&toolchain->workspace, options->root, variant, diagnostics) &&
         survey_target(toolchain);
}

void toolchain_close(Toolchain *toolchain) { workspace_close(&toolchain->workspace); }

/* The last keeps clang quiet about the one before it, which only gcc needs. */
Strings toolchain_arithmetic(Arena *arena) {
  Strings flags = {0};
  WORDS_ADD(arena, &flags, "-fno-fast-math", "-ffp-contract=off", "-fno-single-precision-constant",
            "-Wno-ignored-optimization-argument");
  return flags;
}

static bool has_flag(const Toolchain *toolchain, const char *prefix) {
  Strings words = {0};
  words_extend(toolchain->arena, &words, toolchain->cc);
  words_extend(toolchain->arena, &words, toolchain->cflags);
  FOR_EACH(word, words) {
    if (strncmp(word, prefix, strlen(prefix)) == 0) return true;
  }
  return false;
}

Strings toolchain_linkable(const Toolchain *toolchain, bool position_independent) {
  Strings flags = {0};
  WORDS_ADD(toolchain->arena, &flags, "-ffunction-sections", "-fdata-sections");
  if (position_independent && !toolchain->target.is_apple) /* where all code is */
    WORDS_ADD(toolchain->arena, &flags, "-fPIC", "-fno-semantic-interposition");
  /* At -O0, zig cc adds calls of a sanitizer that a link at another level lacks. */
  if (toolchain->target.is_clang && !has_flag(toolchain, "-fsanitize"))
    WORDS_ADD(toolchain->arena, &flags, "-fno-sanitize=undefined");
  return flags;
}

bool toolchain_uses_lto(const Toolchain *toolchain) { return has_flag(toolchain, "-flto"); }

Job toolchain_archiving(Toolchain *toolchain, const char *archive, Strings objects) {
  Arena *arena = toolchain->arena;
  Job job = {.purpose = "make the archive", .variable = "AR", .product = archive};
  toolchain->ar = survey_tool(toolchain, toolchain->ar, "ar");
  words_extend(arena, &job.command, toolchain->ar);
  WORDS_ADD(arena, &job.command, "qcs", file_draft_path(arena, archive));
  words_extend(arena, &job.command, objects);
  return job;
}

/* A linker takes a member only for a symbol that is still missing, so any number of such archives
 * give a program one runtime. */
static bool add_parts(Toolchain *toolchain, const char *library, Strings *objects) {
  Part runtime, standard, regex;
  if (!part_runtime(toolchain, library, &runtime) || !part_library(toolchain, library, &standard))
    return false;
  words_extend(toolchain->arena, objects, standard.objects);
  words_extend(toolchain->arena, objects, runtime.objects);
  if (part_regex(toolchain, &regex)) words_extend(toolchain->arena, objects, regex.objects);
  return true;
}

const char *toolchain_archive(Toolchain *toolchain, const char *library) {
  Strings objects = {0};
  words_extend(toolchain->arena, &objects, toolchain->objects);
  words_extend(toolchain->arena, &objects, toolchain->binaries);
  if (library && !parts_are_installed(toolchain, library) &&
      !add_parts(toolchain, library, &objects))
    return NULL;
  Job job =
      toolchain_archiving(toolchain, workspace_claim(&toolchain->workspace, "archive.a"), objects);
  progress_say("linking");
  return jobs_run(&job, 1, toolchain->options.jobs, toolchain->diagnostics) ? job.product : NULL;
}

bool toolchain_publish(Toolchain *toolchain, const char *product, const char *output) {
  if (folder_create(path_folder(toolchain->arena, output)) && file_copy(product, output))
    return true;
  report_errno(toolchain->diagnostics, output, "write the file");
  return false;
}
