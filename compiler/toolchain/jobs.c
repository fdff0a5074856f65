#include "toolchain/jobs.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "source/progress.h"
#include "support/files.h"
#include "toolchain/words.h"

extern char **environ;

/* What a tool prints must not run into the progress line. */
static void hold_messages(Job *job) {
  if (job->keeps_messages) return;
  job->messages = progress_is_on() ? tmpfile() : NULL;
  if (job->messages)
    fcntl(fileno(job->messages), F_SETFD, FD_CLOEXEC);
  else
    progress_stop();
}

static const char *transcript_path(Arena *arena, const Job *job) {
  return arena_printf(arena, "%s.log", file_draft_path(arena, job->product));
}

void job_show(const Job *job) {
  if (job->transcript && *job->transcript)
    progress_write(job->transcript, strlen(job->transcript), stderr);
}

static void end_line(Text *text) {
  if (text->length && text->data[text->length - 1] != '\n') text_add(text, "\n");
}

static void release_messages(Job *job, Arena *arena) {
  Text text = {.arena = arena};
  if (job->keeps_messages) {
    file_read(transcript_path(arena, job), SIZE_MAX, &text);
    unlink(transcript_path(arena, job));
    end_line(&text);
    job->transcript = text_string(&text);
  }
  if (!job->messages) return;
  rewind(job->messages);
  for (int c; (c = getc(job->messages)) != EOF;) text_printf(&text, "%c", c);
  fclose(job->messages);
  job->messages = NULL;
  end_line(&text);
  progress_write(text.data, text.length, stderr);
}

static void arrange_streams(posix_spawn_file_actions_t *actions, const Job *job, Arena *arena) {
  posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  if (job->messages)
    posix_spawn_file_actions_adddup2(actions, fileno(job->messages), STDERR_FILENO);
  if (job->keeps_messages)
    posix_spawn_file_actions_addopen(actions, STDERR_FILENO, transcript_path(arena, job),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0666);
  if (job->prints_product)
    posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, file_draft_path(arena, job->product),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0666);
  else
    posix_spawn_file_actions_adddup2(actions, STDERR_FILENO, STDOUT_FILENO);
}

static bool start(Job *job, JobOptions options, Diagnostics *diagnostics) {
  if (options.verbose) fprintf(stderr, "%s\n", words_quote(diagnostics->arena, job->command));
  char *const *argv = words_argv(diagnostics->arena, job->command);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  hold_messages(job);
  arrange_streams(&actions, job, diagnostics->arena);
  int error = posix_spawnp(&job->process, argv[0], &actions, NULL, argv, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error) {
    release_messages(job, diagnostics->arena);
    job->failure =
        arena_printf(diagnostics->arena, "cannot start `%s` to %s: %s; install it, or set %s",
                     argv[0], job->purpose, strerror(error), job->variable);
    report_file(diagnostics, NULL, "%s", job->failure);
  }
  return !error;
}

static const char *describe_failure(Arena *arena, int status) {
  if (!WIFEXITED(status)) return strsignal(WTERMSIG(status));
  return WEXITSTATUS(status) ? arena_printf(arena, "exit status %d", WEXITSTATUS(status)) : NULL;
}

static void conclude(Job *job, int status, Diagnostics *diagnostics) {
  const char *draft = file_draft_path(diagnostics->arena, job->product);
  const char *failure = describe_failure(diagnostics->arena, status);
  if (!failure && rename(draft, job->product) != 0)
    failure = errno == ENOENT ? "it wrote no file" : strerror(errno);
  release_messages(job, diagnostics->arena);
  job->process = 0;
  job->succeeded = !failure;
  if (!failure) return;
  unlink(draft);
  job->failure = arena_printf(diagnostics->arena, "`%s` failed to %s (%s)", job->command.items[0],
                              job->purpose, failure);
  report_file(diagnostics, NULL, "%s", job->failure);
}

/* Waits for one of the jobs. Other children, which eoc can inherit through exec, are passed over.
 */
static bool await_one(Job *jobs, size_t count, Diagnostics *diagnostics) {
  for (;;) {
    int status = 0;
    pid_t process = wait(&status);
    if (process < 0 && errno != EINTR) {
      report_errno(diagnostics, NULL, "wait for a tool");
      return false;
    }
    for (size_t i = count; i-- > 0;) {
      if (jobs[i].process != process) continue;
      conclude(&jobs[i], status, diagnostics);
      return jobs[i].succeeded;
    }
  }
}

static size_t count_processors(void) {
  long count = sysconf(_SC_NPROCESSORS_ONLN);
  return count > 0 ? (size_t)count : 1;
}

bool jobs_run(Job *jobs, size_t count, JobOptions options, Diagnostics *diagnostics) {
  signal(SIGCHLD, SIG_DFL); /* if it came ignored, there would be no exit status to wait for */
  size_t parallel = options.parallel ? options.parallel : count_processors();
  size_t started = 0;
  size_t running = 0;
  bool good = true;
  while (running || (good && started < count)) {
    if (good && started < count && running < parallel) {
      good = start(&jobs[started], options, diagnostics);
      started += good;
      running += good;
    } else {
      if (options.on_turn) options.on_turn(started - running, count);
      if (!await_one(jobs, started, diagnostics)) good = false;
      running--;
    }
  }
  return good;
}

bool job_try(Job *job, JobOptions options, Arena *arena) {
  job->keeps_messages = true;
  job->failure = "cannot wait for a tool";
  return jobs_run(job, 1, options, &(Diagnostics){.arena = arena});
}
