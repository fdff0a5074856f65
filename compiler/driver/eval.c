/* `eoc eval`: each expression is built into a program, with the definitions before it, and run. */
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/commands.h"
#include "driver/pipeline.h"
#include "prompt/entries.h"
#include "prompt/session.h"
#include "support/files.h"
#include "support/path.h"

extern char **environ;

/* Returns the process, or 0 after reporting an error. */
static pid_t start(const char *program, bool has_input, Diagnostics *diagnostics) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (!has_input)
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  pid_t process = 0;
  char name[] = SESSION_OBJECT;
  int error = posix_spawn(&process, program, &actions, NULL, (char *[]){name, NULL}, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error) report_file(diagnostics, program, "cannot run the program: %s", strerror(error));
  return error ? 0 : process;
}

/* The build is in a folder of its own, which is gone by the time that the program runs. */
static pid_t build_and_start(Build *build, bool has_input) {
  Arena *arena = build->invocation->arena;
  Diagnostics *diagnostics = build->invocation->diagnostics;
  const char *place = getenv("TMPDIR");
  char *folder = path_join(arena, place && *place == '/' ? place : "/tmp", "eoc-XXXXXX");
  if (!mkdtemp(folder)) {
    report_errno(diagnostics, folder, "create the folder");
    return 0;
  }
  build->tools.root = path_join(arena, folder, WORKSPACE_ROOT);
  build->backend.entry = SESSION_OBJECT;
  Diagnostics *repeated = arena_copy(arena, &(Diagnostics){.arena = arena}, sizeof *repeated);
  bool translated = backend_run(build->program, &build->backend, repeated, &build->files);
  if (repeated->errors) *diagnostics = *repeated; /* its warnings have been shown */
  const char *program =
      translated && !repeated->errors && build_compile(build, SESSION_OBJECT)
          ? toolchain_link(&build->toolchain, program_library_name(build->program))
          : NULL;
  pid_t process = program ? start(program, has_input, diagnostics) : 0;
  tree_remove(folder);
  return process;
}

static bool succeeds(pid_t process, Diagnostics *diagnostics) {
  int status = 0;
  if (!process || waitpid(process, &status, 0) != process) return false;
  if (WIFSIGNALED(status))
    report_file(diagnostics, NULL, "the evaluation was stopped: %s", strsignal(WTERMSIG(status)));
  return status == 0;
}

/* Takes one entry. Everything but the session lives in the arena of `text`. */
static bool obey(const Invocation *outer, Session *session, Text *text, bool has_input) {
  Diagnostics diagnostics = {.arena = text->arena};
  Invocation invocation = *outer;
  invocation.arena = text->arena;
  invocation.diagnostics = &diagnostics;
  invocation.restraint = HIGHEST_LEVEL; /* the build takes longer than most expressions do */
  Build build = build_begin(&invocation, PRODUCT_EXECUTABLE);
  Entry entry = session_hear(session, text, &diagnostics);
  if (entry.kind != ENTRY_NOTHING) build.program = session_load(session, &entry, &diagnostics);
  diagnostics_print(&diagnostics, stderr);
  bool is_done = !diagnostics.errors;
  if (build.program && entry.kind == ENTRY_EXPRESSION) {
    is_done = succeeds(build_and_start(&build, has_input), &diagnostics);
  } else if (build.program) {
    const Edition *edition = program_edition(build.program);
    if (edition != session->edition)
      report(&diagnostics, SEVERITY_NOTE, (Position){0}, "from here on, this is EO %s",
             edition->name);
    session_keep(session, &entry, edition);
  }
  diagnostics_print(&diagnostics, stderr);
  build_end(&build);
  return is_done;
}

static void stay(int signal_number) { (void)signal_number; }

/* Only a person goes on after an error, and for a person it is no failure of the whole. */
static bool converse(const Invocation *invocation, const Typist *typist) {
  Session session = {.arena = invocation->arena,
                     .options = build_begin(invocation, PRODUCT_EXECUTABLE).load,
                     .edition = invocation->edition ? invocation->edition : edition_taught(),
                     .transcript.arena = invocation->arena};
  VECTOR_PUSH(invocation->arena, session.options.search_folders, ".");
  if (typist->is_person) {
    /* Unlike an ignored signal, a handled one still stops the programs that are started. */
    sigaction(SIGINT, &(struct sigaction){.sa_handler = stay, .sa_flags = SA_RESTART}, NULL);
    fprintf(stderr, "EO %s. Enter an expression, or a definition such as `6 > x`. Ctrl-D leaves.\n",
            session.edition->name);
  }
  bool has_input = typist->is_person || typist->stream != stdin, is_well = true;
  for (bool goes_on = true; goes_on && is_well;) {
    Arena arena = {0};
    Text text = {.arena = &arena};
    goes_on = read_entry(typist, &text);
    if (goes_on) is_well = obey(invocation, &session, &text, has_input) || typist->is_person;
    arena_free(&arena);
  }
  if (typist->is_person) fputs("\n", stderr);
  return is_well;
}

Status command_eval(const Invocation *invocation) {
  Text words = {.arena = invocation->arena};
  FOR_EACH(word, invocation->operands) text_printf(&words, "%s%s", words.length ? " " : "", word);
  bool is_given = invocation->operands.count && strcmp(text_string(&words), "-") != 0;
  if (is_given && !words.data[strspn(words.data, " \t\r\n")])
    return usage_error(invocation, "the expression is empty");
  FILE *stream = is_given ? fmemopen(words.data, words.length, "r") : stdin;
  if (!stream) exit_for_memory();
  bool is_well = converse(invocation, &(Typist){stream, !is_given && isatty(STDIN_FILENO)});
  if (is_given) fclose(stream);
  return is_well ? STATUS_OK : STATUS_FAULT;
}
