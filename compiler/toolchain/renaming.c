#include "toolchain/renaming.h"

#include "support/files.h"
#include "toolchain/survey.h"
#include "toolchain/words.h"

Imports renaming_candidates(const Toolchain *toolchain, const CFiles *generated) {
  const ToolchainOptions *options = &toolchain->options;
  Imports renamed = {0};
  if (!options->position_independent || !(options->c_files.count + options->binaries.count))
    return renamed;
  Map seen = {.arena = toolchain->arena};
  FOR_EACH(file, *generated) {
    FOR_EACH(import, file.imports) {
      if (!import.private_name || map_get(&seen, import.function) ||
          map_get(&toolchain->public_atoms, import.function))
        continue;
      map_put(&seen, import.function, &seen);
      VECTOR_PUSH(toolchain->arena, renamed, import);
    }
  }
  return renamed;
}

Strings renaming_flags(Arena *arena, Imports renamed, const char *text) {
  Strings flags = {0};
  FOR_EACH(import, renamed) {
    if (!text || strstr(text, import.function))
      VECTOR_PUSH(arena, flags,
                  arena_printf(arena, "-D%s=%s", import.function, import.private_name));
  }
  return flags;
}

static const char *renamed_copy(Toolchain *toolchain, Imports renamed, size_t index) {
  Arena *arena = toolchain->arena;
  const char *binary = toolchain->options.binaries.items[index];
  const char *mark = toolchain->target.is_apple ? "_" : "";
  Job job = {.purpose = "rename the atoms",
             .variable = "OBJCOPY",
             .product = workspace_claim(&toolchain->workspace,
                                        arena_printf(arena, "input %zu.o", index + 1))};
  toolchain->objcopy = survey_tool(toolchain, toolchain->objcopy, "objcopy");
  words_extend(arena, &job.command, toolchain->objcopy);
  FOR_EACH(import, renamed) {
    WORDS_ADD(arena, &job.command, "--redefine-sym",
              arena_printf(arena, "%s%s=%s%s", mark, import.function, mark, import.private_name));
  }
  WORDS_ADD(arena, &job.command, binary, file_draft_path(arena, job.product));
  return job_try(&job, toolchain->options.jobs, arena) ? job.product : binary;
}

void renaming_copy_binaries(Toolchain *toolchain, Imports renamed) {
  Strings given = toolchain->options.binaries;
  toolchain->binaries = (Strings){0};
  for (size_t i = 0; i < given.count; i++)
    VECTOR_PUSH(toolchain->arena, toolchain->binaries,
                renamed.count ? renamed_copy(toolchain, renamed, i) : given.items[i]);
}
