#include "toolchain/survey.h"

#include <inttypes.h>
#include <unistd.h>

#include "source/progress.h"
#include "support/files.h"
#include "support/path.h"
#include "toolchain/words.h"

enum { LONGEST_RECORD = 256 };

static Strings machine_command(const Toolchain *toolchain) {
  Strings command = {0};
  words_extend(toolchain->arena, &command, toolchain->cc);
  words_extend(toolchain->arena, &command, target_flags(toolchain->arena, toolchain->cflags));
  return command;
}

static bool is_launcher(const char *word) {
  static const char *const launchers[] = {"ccache", "sccache", "distcc", "icecc"};
  for (size_t i = 0; i < sizeof launchers / sizeof *launchers; i++)
    if (strcmp(path_name(word), launchers[i]) == 0) return true;
  return false;
}

uint64_t survey_compiler_hash(const Toolchain *toolchain, Strings flags) {
  Arena *arena = toolchain->arena;
  Strings command = {0};
  FOR_EACH(word, toolchain->cc) {
    if (!is_launcher(word)) VECTOR_PUSH(arena, command, command_path(arena, word));
  }
  words_extend(arena, &command, flags);
  const char *text = words_quote(arena, command);
  return hash_bytes(text, strlen(text));
}

/* The first line of the record. The command that compiled the archives need not be asked again. */
static const char *command_line(const Toolchain *toolchain) {
  Strings flags = target_flags(toolchain->arena, toolchain->cflags);
  return arena_printf(toolchain->arena, "%016" PRIx64 "\n", survey_compiler_hash(toolchain, flags));
}

static bool refuse(Toolchain *toolchain, const char *reason) {
  report_file(toolchain->diagnostics, NULL, "cannot build for the target of `%s`: %s",
              words_quote(toolchain->arena, machine_command(toolchain)), reason);
  return false;
}

/* gcc says "fatal error: x.h: No such file", and clang "fatal error: 'x.h' file not found". */
static const char *missing_header(Arena *arena, const char *messages) {
  static const char mark[] = "fatal error: ";
  const char *name = strstr(messages, mark);
  if (!name) return NULL;
  name += strlen(mark) + (name[strlen(mark)] == '\'');
  name = arena_strndup(arena, name, strcspn(name, "':\n"));
  return path_has_extension(name, ".h") ? name : NULL;
}

/* A compiler that fails for another reason than a header leaves the target without a name. It will
 * fail on the program too, where its message means more. */
static bool probe(Toolchain *toolchain) {
  Arena *arena = toolchain->arena;
  const char *source = workspace_claim(&toolchain->workspace, "the target.c");
  Job job = {.command = machine_command(toolchain),
             .purpose = "describe its target",
             .variable = "CC",
             .product = workspace_claim(&toolchain->workspace, "the target.txt")};
  WORDS_ADD(arena, &job.command, "-E", "-dM", source, "-o", file_draft_path(arena, job.product));
  progress_say("compiling a probe");
  Text macros = {.arena = arena};
  if (file_write(source, TARGET_PROBE, strlen(TARGET_PROBE)) &&
      job_try(&job, toolchain->options.jobs, arena))
    file_read(job.product, SIZE_MAX, &macros);
  const char *header =
      job.succeeded || !job.transcript ? NULL : missing_header(arena, job.transcript);
  if (header)
    return refuse(toolchain,
                  arena_printf(arena,
                               "it cannot find %s; if the headers of its C library are missing, "
                               "install them, or name their place with --sysroot in CFLAGS",
                               header));
  toolchain->target = target_of_macros(arena, text_string(&macros));
  const char *obstacle = toolchain->target.name ? target_obstacle(macros.data) : NULL;
  return !obstacle || refuse(toolchain, obstacle);
}

bool survey_target(Toolchain *toolchain) {
  const Installation *installation = toolchain->installation;
  Text record = {.arena = toolchain->arena};
  file_read(installation->target, LONGEST_RECORD, &record);
  const char *second = strchr(text_string(&record), '\n');
  Target installed = target_parse(toolchain->arena, second ? second + 1 : "");
  const char *first = command_line(toolchain);
  if (installed.name && strncmp(record.data, first, strlen(first)) == 0)
    toolchain->target = installed;
  else if (!probe(toolchain))
    return false;
  toolchain->suits_installation =
      file_exists(installation->runtime) &&
      (!toolchain->target.name || target_accepts(&toolchain->target, &installed));
  return true;
}

bool survey_record(Toolchain *toolchain, const Installation *installation) {
  Arena *arena = toolchain->arena;
  if (!probe(toolchain)) return false;
  if (!toolchain->target.name) return refuse(toolchain, "it does not list its macros for -E -dM");
  const char *record = arena_printf(arena, "%s%s", command_line(toolchain),
                                    target_format(arena, &toolchain->target));
  if (file_write(installation->target, record, strlen(record))) return true;
  report_errno(toolchain->diagnostics, installation->target, "write the file");
  return false;
}

/* The program of this name that the compiler itself would run, or NULL if there is none. */
static const char *own_tool(Toolchain *toolchain, const char *name) {
  Arena *arena = toolchain->arena;
  Job job = {.command = machine_command(toolchain),
             .purpose = "name its tools",
             .variable = "CC",
             .product = workspace_claim(&toolchain->workspace, "the tool.txt"),
             .prints_product = true};
  WORDS_ADD(arena, &job.command, arena_printf(arena, "-print-prog-name=%s", name));
  Text answer = {.arena = arena};
  if (job_try(&job, toolchain->options.jobs, arena)) file_read(job.product, SIZE_MAX, &answer);
  char *told = text_string(&answer);
  told[strcspn(told, "\n")] = '\0';
  const char *path = command_path(arena, *told ? told : name);
  return strchr(path, '/') && access(path, X_OK) == 0 ? path : NULL;
}

/* `zig cc` has `zig ar` beside it, and so has `python -m ziglang cc`. */
static Strings zig_tool(const Toolchain *toolchain, const char *name) {
  Strings command = {0};
  for (size_t i = 0; i + 1 < toolchain->cc.count; i++) {
    const char *word = toolchain->cc.items[i];
    VECTOR_PUSH(toolchain->arena, command, word);
    if (!strstr(path_name(word), "zig") || strcmp(toolchain->cc.items[i + 1], "cc") != 0) continue;
    VECTOR_PUSH(toolchain->arena, command, name);
    return command;
  }
  return (Strings){0};
}

Strings survey_tool(Toolchain *toolchain, Strings given, const char *name) {
  Arena *arena = toolchain->arena;
  Strings command = given.count || strcmp(name, "ar") != 0 ? given : zig_tool(toolchain, name);
  if (command.count) return command;
  /* The system's own tools know the system's own objects. */
  bool asks = !toolchain->suits_installation || toolchain_uses_lto(toolchain);
  const char *tool = NULL;
  if (asks && toolchain->target.is_clang)
    tool = own_tool(toolchain, arena_printf(arena, "llvm-%s", name));
  if (asks && !tool) tool = own_tool(toolchain, name);
  VECTOR_PUSH(arena, command, tool ? tool : name);
  return command;
}
