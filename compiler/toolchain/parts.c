#include "toolchain/parts.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "source/progress.h"
#include "support/files.h"
#include "support/path.h"
#include "toolchain/survey.h"
#include "toolchain/words.h"

static const char REGEX_SOURCE[] = "atoms/regex.c";

typedef struct Recipe {
  const char *name; /* for people */
  Strings sources;
  Strings flags;    /* with no path of the installation, which may move */
  uint64_t origin;  /* a hash of the sources */
  bool is_optional; /* it may fail without a word */
} Recipe;

/* A user without a home, or with one that is read-only, gets a cache in the project. */
static const char *cache_root(const Toolchain *toolchain) {
  Arena *arena = toolchain->arena;
  const char *chosen = getenv("EOC_CACHE"), *shared = getenv("XDG_CACHE_HOME");
  const char *home = getenv("HOME"), *root = NULL;
  if (chosen && *chosen) return *chosen == '/' ? chosen : arena_printf(arena, "./%s", chosen);
  if (shared && *shared == '/')
    root = path_join(arena, shared, "eoc");
  else if (home && *home == '/')
    root = path_join(arena, home, ".cache/eoc");
  if (root && folder_create(root) && access(root, W_OK) == 0) return root;
  return path_join(arena, toolchain->options.root, ".cache");
}

static Strings part_flags(const Toolchain *toolchain, const Recipe *recipe) {
  Arena *arena = toolchain->arena;
  Strings flags = {0};
  WORDS_ADD(arena, &flags, "-O2");
  words_extend(arena, &flags, toolchain_linkable(toolchain, true));
  words_extend(arena, &flags, target_flags(arena, toolchain->cflags));
  WORDS_ADD(arena, &flags, "-std=c11", "-fno-math-errno");
  words_extend(arena, &flags, toolchain_arithmetic(arena));
  words_extend(arena, &flags, recipe->flags);
  return flags;
}

static const char *folder_name(const Toolchain *toolchain, const Recipe *recipe) {
  Arena *arena = toolchain->arena;
  const Target *target = &toolchain->target;
  uint64_t parts[] = {target->identity,
                      survey_compiler_hash(toolchain, part_flags(toolchain, recipe)),
                      recipe->origin, tree_hash(toolchain->installation->headers)};
  return arena_printf(arena, "%s-%s-%016" PRIx64, target->name ? target->name : "unknown",
                      recipe->name, hash_bytes(parts, sizeof parts));
}

static void find_files(Arena *arena, const char *folder, const char *extension, Strings *found) {
  Strings entries = {0};
  folder_list(arena, folder, &entries);
  FOR_EACH(entry, entries) {
    if (folder_exists(entry))
      find_files(arena, entry, extension, found);
    else if (path_has_extension(entry, extension))
      VECTOR_PUSH(arena, *found, entry);
  }
}

/* The archive's stamp counts the objects, so one that is gone shows. */
static bool is_complete(Arena *arena, Workspace *workspace, Part *part) {
  Strings objects = {0};
  find_files(arena, workspace->folder, ".o", &objects);
  if (!workspace_is_current(workspace, part->archive, objects.count)) return false;
  FOR_EACH(object, objects) {
    if (!workspace_is_current(workspace, object, 0)) return false;
  }
  part->objects = objects;
  return true;
}

/* Another eoc translates the library, since this one is in the middle of a program. */
static bool translate(Toolchain *toolchain, Workspace *workspace, const char *library,
                      const char *folder) {
  Job job = {.purpose = "translate the standard library",
             .variable = "PATH",
             .product = workspace_claim(workspace, "translated"),
             .prints_product = true};
  if (workspace_is_current(workspace, job.product, tree_hash(folder))) return true;
  workspace_sweep(workspace);
  WORDS_ADD(toolchain->arena, &job.command, toolchain->installation->command, "stdlib", "emit",
            "--edition", library, "-o", folder);
  progress_say("translating the standard library");
  if (!jobs_run(&job, 1, toolchain->options.jobs, workspace->diagnostics)) return false;
  workspace_stamp(workspace, job.product, tree_hash(folder));
  return true;
}

/* The folder with the C of a library, which is the same for every target; NULL after an error. */
static const char *translation(Toolchain *toolchain, const char *library) {
  Arena *arena = toolchain->arena;
  const Installation *installation = toolchain->installation;
  uint64_t origins[] = {tree_hash(installation->command),
                        tree_hash(path_join(arena, installation->libraries, library)),
                        tree_hash(path_join(arena, installation->library_sources, library))};
  const char *name =
      arena_printf(arena, "c-%s-%016" PRIx64, library, hash_bytes(origins, sizeof origins));
  Workspace workspace;
  if (!workspace_open(&workspace, cache_root(toolchain), name, toolchain->diagnostics)) return NULL;
  const char *folder = path_join(arena, workspace.folder, "c");
  bool good = translate(toolchain, &workspace, library, folder);
  workspace_close(&workspace);
  return good ? folder : NULL;
}

static void announce(size_t done, size_t count) {
  progress_say("compiling %zu of %zu library files", done + 1, count);
}

static bool compile(Toolchain *toolchain, Workspace *workspace, const Recipe *recipe, Part *part) {
  Arena *arena = toolchain->arena;
  const Installation *installation = toolchain->installation;
  VECTOR(Job) jobs = {0};
  for (size_t i = 0; i < recipe->sources.count; i++) {
    const char *source = recipe->sources.items[i];
    const char *object = workspace_claim(
        workspace, arena_printf(arena, "%03zu-%.100s.o", i, path_stem(arena, source)));
    VECTOR_PUSH(arena, part->objects, object);
    if (workspace_is_current(workspace, object, 0)) continue;
    Job job = {.purpose = arena_printf(arena, "compile %s", source),
               .variable = "CC",
               .product = object,
               .keeps_messages = recipe->is_optional};
    /* Our folders come first, so that no header of the user's stands in for one of them. */
    words_extend(arena, &job.command, toolchain->cc);
    WORDS_ADD(arena, &job.command, "-I", installation->headers, "-iquote",
              installation->runtime_sources);
    words_extend(arena, &job.command, part_flags(toolchain, recipe));
    WORDS_ADD(arena, &job.command, "-c", source, "-o", file_draft_path(arena, object));
    VECTOR_PUSH(arena, jobs, job);
  }
  JobOptions options = toolchain->options.jobs;
  options.on_turn = announce;
  bool good = jobs_run(jobs.items, jobs.count, options, workspace->diagnostics);
  FOR_EACH(job, jobs) {
    if (job.succeeded) workspace_stamp(workspace, job.product, 0);
  }
  return good;
}

static bool make(Toolchain *toolchain, Workspace *workspace, const Recipe *recipe, Part *part) {
  if (!compile(toolchain, workspace, recipe, part)) return false;
  Job job = toolchain_archiving(toolchain, part->archive, part->objects);
  if (!jobs_run(&job, 1, toolchain->options.jobs, workspace->diagnostics)) return false;
  workspace_stamp(workspace, part->archive, part->objects.count);
  workspace_sweep(workspace);
  return true;
}

static bool from_cache(Toolchain *toolchain, const Recipe *recipe, Part *part) {
  Arena *arena = toolchain->arena;
  Diagnostics unheard = {.arena = arena};
  Workspace workspace;
  if (!workspace_open(&workspace, cache_root(toolchain), folder_name(toolchain, recipe),
                      recipe->is_optional ? &unheard : toolchain->diagnostics))
    return false;
  *part = (Part){.archive = workspace_claim(&workspace, "part.a")};
  bool good = is_complete(arena, &workspace, part) || make(toolchain, &workspace, recipe, part);
  workspace_close(&workspace);
  return good;
}

bool parts_are_installed(const Toolchain *toolchain, const char *library) {
  return toolchain->suits_installation &&
         (!library ||
          file_exists(installation_archive(toolchain->arena, toolchain->installation, library)));
}

static Recipe runtime_recipe(const Toolchain *toolchain, const char *name) {
  Recipe recipe = {.name = name, .origin = tree_hash(toolchain->installation->runtime_sources)};
  WORDS_ADD(toolchain->arena, &recipe.flags, "-D_XOPEN_SOURCE=700", "-D_DEFAULT_SOURCE=1",
            "-D_DARWIN_C_SOURCE=1");
  return recipe;
}

bool part_runtime(Toolchain *toolchain, const char *library, Part *part) {
  Arena *arena = toolchain->arena;
  *part = (Part){.archive = toolchain->installation->runtime};
  if (parts_are_installed(toolchain, library)) return true;
  const char *folder = toolchain->installation->runtime_sources;
  Recipe recipe = runtime_recipe(toolchain, "runtime");
  Strings sources = {0};
  find_files(arena, folder, ".c", &sources);
  FOR_EACH(source, sources) {
    if (strcmp(source, path_join(arena, folder, REGEX_SOURCE)) != 0)
      VECTOR_PUSH(arena, recipe.sources, source);
  }
  if (recipe.sources.count) return from_cache(toolchain, &recipe, part);
  report_file(toolchain->diagnostics, folder,
              "the sources of the runtime are missing; is eoc fully installed?");
  return false;
}

bool part_library(Toolchain *toolchain, const char *library, Part *part) {
  Arena *arena = toolchain->arena;
  const Installation *installation = toolchain->installation;
  *part = (Part){.archive = installation_archive(arena, installation, library)};
  if (parts_are_installed(toolchain, library)) return true;
  const char *folder = translation(toolchain, library);
  if (!folder) return false;
  Recipe recipe = {.name = library, .origin = tree_hash(folder)};
  find_files(arena, folder, ".c", &recipe.sources);
  WORDS_ADD(arena, &recipe.flags, "-fno-builtin");
  return from_cache(toolchain, &recipe, part);
}

bool part_regex(Toolchain *toolchain, Part *part) {
  Arena *arena = toolchain->arena;
  Recipe recipe = runtime_recipe(toolchain, "regex");
  recipe.is_optional = true;
  WORDS_ADD(arena, &recipe.sources,
            path_join(arena, toolchain->installation->runtime_sources, REGEX_SOURCE));
  words_extend(arena, &recipe.flags, toolchain->pcre2_cflags);
  return from_cache(toolchain, &recipe, part);
}
