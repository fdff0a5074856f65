/* C files to object files, side by side and only where something changed. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "source/progress.h"
#include "support/files.h"
#include "support/path.h"
#include "toolchain/renaming.h"
#include "toolchain/toolchain.h"
#include "toolchain/words.h"

typedef struct Plan {
  VECTOR(Job) jobs;
  VECTOR(uint64_t) recipes; /* of the first jobs, which compile generated files */
} Plan;

/* CFLAGS come late, to override the level of optimization, but not the meaning of arithmetic. */
static Strings compiler_command(const Toolchain *toolchain, bool generated) {
  Arena *arena = toolchain->arena;
  const ToolchainOptions *options = &toolchain->options;
  Strings command = {0};
  words_extend(arena, &command, toolchain->cc);
  WORDS_ADD(arena, &command, "-pipe", options->level > 1 ? "-O2" : "-O1", "-I",
            toolchain->installation->headers);
  words_extend(arena, &command, toolchain_linkable(toolchain, options->position_independent));
  if (options->debug) WORDS_ADD(arena, &command, "-g");
  if (options->debug && !options->level) WORDS_ADD(arena, &command, "-O0"); /* keeps every line */
  for (size_t i = 0; !generated && i < options->include_folders.count; i++)
    WORDS_ADD(arena, &command, "-I", options->include_folders.items[i]);
  if (!generated) WORDS_ADD(arena, &command, "-I", toolchain->workspace.folder); /* NAME.h */
  words_extend(arena, &command, toolchain->cflags);
  if (!generated) return command;
  WORDS_ADD(arena, &command, "-std=c11");
  words_extend(arena, &command, toolchain_arithmetic(arena));
  /* An atom may name a function of libm, which the C compiler would round in its own way. */
  WORDS_ADD(arena, &command, "-fno-builtin", "-fno-math-errno");
  return command;
}

static void plan_job(Arena *arena, Plan *plan, Strings compiler, const char *source,
                     const char *object) {
  Job job = {
      .purpose = arena_printf(arena, "compile %s", source), .variable = "CC", .product = object};
  words_extend(arena, &job.command, compiler);
  /* By its name alone, ATOMS.C would be C++. */
  if (strcmp(path_extension(source), ".c") != 0) WORDS_ADD(arena, &job.command, "-x", "c");
  WORDS_ADD(arena, &job.command, "-c", source, "-o", file_draft_path(arena, object));
  VECTOR_PUSH(arena, plan->jobs, job);
}

static const char *claim_object(Toolchain *toolchain, const char *stem) {
  const char *object =
      workspace_claim(&toolchain->workspace, arena_printf(toolchain->arena, "%s.o", stem));
  VECTOR_PUSH(toolchain->arena, toolchain->objects, object);
  return object;
}

static bool plan_generated(Toolchain *toolchain, Plan *plan, const CFiles *files, Imports renamed) {
  Arena *arena = toolchain->arena;
  /* The version of the runtime, as far as generated C can tell, is the text of its headers. */
  uint64_t headers = tree_hash(toolchain->installation->headers);
  /* Debug information names the current folder. */
  char here[PATH_MAX];
  uint64_t place =
      toolchain->options.debug && realpath(".", here) ? hash_bytes(here, strlen(here)) : 0;
  for (size_t i = 0; i < files->count; i++) {
    const CFile *file = &files->items[i];
    const char *source = workspace_claim(&toolchain->workspace, file->name);
    if (!file_write(source, file->text, file->length)) {
      report_errno(toolchain->diagnostics, source, "write the file");
      return false;
    }
    if (path_has_extension(file->name, ".h")) continue;
    Strings compiler = compiler_command(toolchain, true);
    words_extend(arena, &compiler, renaming_flags(arena, renamed, file->text));
    const char *command = words_quote(arena, compiler);
    uint64_t parts[] = {headers, place, toolchain->target.identity,
                        hash_bytes(command, strlen(command)), hash_bytes(file->text, file->length)};
    uint64_t recipe = hash_bytes(parts, sizeof parts);
    const char *object = claim_object(toolchain, path_stem(arena, file->name));
    if (workspace_is_current(&toolchain->workspace, object, recipe)) continue;
    plan_job(arena, plan, compiler, source, object);
    VECTOR_PUSH(arena, plan->recipes, recipe);
  }
  return true;
}

/* The user's files may include anything, so they are compiled every time. No EO name has a space,
 * which keeps their objects apart from the generated ones. */
static void plan_handwritten(Toolchain *toolchain, Plan *plan, Imports renamed) {
  Arena *arena = toolchain->arena;
  Strings compiler = compiler_command(toolchain, false);
  words_extend(arena, &compiler, renaming_flags(arena, renamed, NULL));
  for (size_t i = 0; i < toolchain->options.c_files.count; i++) {
    const char *source = toolchain->options.c_files.items[i];
    const char *stem = arena_printf(arena, "%zu %.100s", i + 1, path_stem(arena, source));
    const char *object = claim_object(toolchain, stem);
    VECTOR_PUSH(arena, toolchain->handwritten, object);
    plan_job(arena, plan, compiler, source, object);
    if (!toolchain->options.lists_headers) continue;
    const char *rule = workspace_claim(&toolchain->workspace, arena_printf(arena, "%s.d", stem));
    VECTOR_PUSH(arena, toolchain->rules, rule);
    WORDS_ADD(arena, &plan->jobs.items[plan->jobs.count - 1].command, "-MMD", "-MT", "object",
              "-MF", rule);
  }
}

static void announce(size_t done, size_t count) {
  progress_say("compiling %zu of %zu C file%s", done + 1, count, count == 1 ? "" : "s");
}

bool toolchain_compile(Toolchain *toolchain, const CFiles *generated) {
  Plan plan = {0};
  Imports renamed = renaming_candidates(toolchain, generated);
  toolchain->objects = toolchain->handwritten = toolchain->rules = (Strings){0};
  if (!plan_generated(toolchain, &plan, generated, renamed)) return false;
  plan_handwritten(toolchain, &plan, renamed);
  workspace_sweep(&toolchain->workspace);
  JobOptions options = toolchain->options.jobs;
  options.on_turn = announce;
  bool good = jobs_run(plan.jobs.items, plan.jobs.count, options, toolchain->diagnostics);
  /* What was made is kept even if another job failed, so the next build need not repeat it. */
  for (size_t i = 0; i < plan.recipes.count; i++) {
    const Job *job = &plan.jobs.items[i];
    if (job->succeeded) workspace_stamp(&toolchain->workspace, job->product, plan.recipes.items[i]);
  }
  if (good) renaming_copy_binaries(toolchain, renamed);
  return good;
}
