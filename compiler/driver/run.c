/* `eoc run` and `eoc dataize`: eoc builds the program and then becomes it, so that its input,
 * signals and exit status need no go-between. */
#include <unistd.h>

#include "driver/commands.h"
#include "driver/pipeline.h"
#include "outline/outline.h"
#include "program/module.h"
#include "source/folder.h"
#include "source/progress.h"
#include "source/reader.h"
#include "support/files.h"
#include "support/path.h"
#include "toolchain/words.h"
#include "xmir/names.h"

/* The workspace stays locked up to the exec, so no other build can swap the program first. */
static void execute(const Build *build, const char *program) {
  const Invocation *invocation = build->invocation;
  progress_stop();
  Strings command = {0};
  WORDS_ADD(invocation->arena, &command, program);
  words_extend(invocation->arena, &command, invocation->arguments);
  if (invocation->verbose) fprintf(stderr, "%s\n", words_quote(invocation->arena, command));
  command.items[0] = name_short(build->backend.entry);
  execv(program, words_argv(invocation->arena, command));
  report_errno(invocation->diagnostics, program, "run the program");
}

/* Returns only on failure. */
static Status build_and_execute(Build *build) {
  build_show_progress(build);
  if (build_load(build) && build_translate(build) && build_compile(build, build->backend.entry)) {
    const char *program = toolchain_link(&build->toolchain, program_library_name(build->program));
    if (program) execute(build, program);
  }
  build_end(build);
  return STATUS_FAULT;
}

Status command_run(const Invocation *invocation) {
  Build build = build_begin(invocation, PRODUCT_EXECUTABLE);
  build_add_inputs(&build, invocation->operands);
  build_default_to_sources(&build);
  if (!build.load.inputs.count)
    return usage_error(invocation, "give an EO file or a folder to run");
  for (size_t i = 1; i < build.load.inputs.count; i++) {
    const char *input = build.load.inputs.items[i];
    if (!is_module_path(input) && access(input, F_OK) != 0)
      return usage_error(invocation,
                         "there is no file `%s`; arguments for the program go after `--`", input);
  }
  return build_and_execute(&build);
}

/* The file at the package path of the object, or else one that has just its short name. */
static const char *find_file(Arena *arena, Strings folders, const char *object) {
  const char *at_path = arena_printf(arena, "%s.eo", name_to_path(arena, object));
  const char *const names[] = {at_path, path_name(at_path)};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    for (size_t j = 0; j < folders.count; j++) {
      const char *path = path_join(arena, folders.items[j], names[i]);
      if (file_exists(path)) return path;
    }
  }
  return NULL;
}

/* The first source that has a top-level object of this full or short name. */
static const char *find_definition(Arena *arena, const char *folder, const char *object) {
  Diagnostics ignored = {.arena = arena};
  FOR_EACH(path, folder_sources(folder, SIZE_MAX, &ignored)) {
    const Outline *outline = outline_of(source_read(path, &ignored), arena);
    FOR_EACH(member, outline->file.members) {
      if (member->name && (strcmp(member->name, object) == 0 ||
                           strcmp(name_join(arena, outline->package, member->name), object) == 0))
        return path;
    }
  }
  return NULL;
}

static bool loads(LoadOptions options, Arena *arena) {
  options.find_mistakes = NULL;
  Program *program = program_load(&options, &(Diagnostics){.arena = arena});
  bool has_entry = program && program_entry(program);
  if (program) program_free(program);
  return has_entry;
}

/* Where the files are not named after their objects, all are read, as `eoc link` does. */
static void widen_inputs(Build *build) {
  Arena *arena = build->invocation->arena;
  LoadOptions whole = build->load;
  whole.inputs = (Strings){0};
  VECTOR_PUSH(arena, whole.inputs, build_sources(build->invocation));
  if (!loads(build->load, arena) && loads(whole, arena)) build->load = whole;
}

Status command_dataize(const Invocation *invocation) {
  if (invocation->operands.count != 1)
    return usage_error(invocation, "give the name of one object");
  const char *object = invocation->operands.items[0];
  if (is_module_path(object) && file_exists(object))
    return usage_error(invocation, "`%s` is a file, not an object; did you mean `eoc run`?",
                       object);
  Strings folders = {0};
  WORDS_ADD(invocation->arena, &folders, build_sources(invocation));
  words_extend(invocation->arena, &folders, invocation->search_folders);
  Build build = build_begin(invocation, PRODUCT_EXECUTABLE);
  build.load.main = object;
  build.load.search_folders = folders;
  const char *file = find_file(invocation->arena, folders, object);
  if (!file) file = find_definition(invocation->arena, folders.items[0], object);
  if (file) VECTOR_PUSH(invocation->arena, build.load.inputs, file);
  widen_inputs(&build);
  return build_and_execute(&build);
}
