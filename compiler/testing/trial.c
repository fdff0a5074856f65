#define _GNU_SOURCE /* memmem */
#include "testing/trial.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): not on macOS

enum { STREAMS = 2, KEPT_BYTES = 1 << 14, PATIENCE_MS = 50 };

typedef struct Child {
  pid_t process;
  struct pollfd pipes[STREAMS]; /* from its standard output and error; -1 once closed */
  Text *texts[STREAMS];
} Child;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Returns 0, or the reason as an errno. */
static int start(Child *child, const char *program, const char *name) {
  int inlets[STREAMS] = {-1, -1};
  int error = 0;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  for (int i = 0; i < STREAMS; i++) {
    int ends[2] = {-1, -1};
    if (pipe(ends) != 0) error = errno;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    child->pipes[i] = (struct pollfd){.fd = ends[0], .events = POLLIN};
    inlets[i] = ends[1];
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO + i);
  }
  char *argv[] = {(char *)program, (char *)name, NULL};
  if (!error) error = posix_spawn(&child->process, program, &actions, NULL, argv, environ);
  posix_spawn_file_actions_destroy(&actions);
  for (int i = 0; i < STREAMS; i++)
    if (inlets[i] >= 0) close(inlets[i]);
  return error;
}

static void keep_end(Text *text, const char *data, size_t size) {
  text_append(text, data, size);
  if (text->length <= KEPT_BYTES) return;
  memmove(text->data, text->data + text->length - KEPT_BYTES, KEPT_BYTES);
  text->length = KEPT_BYTES;
  text->data[KEPT_BYTES] = '\0';
}

/* Reads what arrives within the time, and tells whether anything happened. */
static bool gather(Child *child, int milliseconds) {
  if (poll(child->pipes, STREAMS, milliseconds) <= 0) return false;
  for (int i = 0; i < STREAMS; i++) {
    if (!child->pipes[i].revents) continue;
    char data[KEPT_BYTES];
    ssize_t size = read(child->pipes[i].fd, data, sizeof data);
    if (size > 0) keep_end(child->texts[i], data, (size_t)size);
    if (size > 0 || (size < 0 && errno == EINTR)) continue;
    close(child->pipes[i].fd);
    child->pipes[i].fd = -1;
  }
  return true;
}

/* The pipes do not tell when the test ends: it may close them, or leave a process that has them. */
static bool await(Child *child, double deadline, int *status) {
  while (waitpid(child->process, status, WNOHANG) == 0) {
    if (now() > deadline) {
      kill(child->process, SIGKILL);
      waitpid(child->process, status, 0);
      return false;
    }
    gather(child, child->pipes[0].fd < 0 && child->pipes[1].fd < 0 ? 1 : PATIENCE_MS);
  }
  while (gather(child, 0) && now() < deadline) continue;
  return true;
}

Trial trial_run(Arena *arena, const char *program, const TestCase *test, double timeout) {
  Trial trial = {.test = test, .output = {.arena = arena}, .errors = {.arena = arena}};
  Child child = {.texts = {&trial.output, &trial.errors}};
  double started = now();
  int status = -1;
  int error = start(&child, program, test->name);
  if (error) {
    trial.accident = arena_printf(arena, "could not start: %s", strerror(error));
  } else if (!await(&child, started + timeout, &status)) {
    trial.accident = arena_printf(arena, "timed out after %g s", timeout);
  } else if (WIFSIGNALED(status)) {
    trial.accident = arena_printf(arena, "crashed: %s", strsignal(WTERMSIG(status)));
  }
  for (int i = 0; i < STREAMS; i++)
    if (child.pipes[i].fd >= 0) close(child.pipes[i].fd);
  trial.passed = !trial.accident && status == 0;
  trial.seconds = now() - started;
  return trial;
}

const char *trial_reason(Trial *trial) {
  static const char MARK[] = "error: ";
  if (trial->accident) return trial->accident;
  const char *error = strstr(text_string(&trial->errors), MARK);
  if (!error) return "ended without a result";
  error += strlen(MARK);
  return arena_strndup(trial->errors.arena, error, strcspn(error, "\n"));
}

const char *trial_stray_result(const Trial *trial) {
  static const char MARK[] = "\nwarning: no error, but no boolean either: ";
  const Text *errors = &trial->errors;
  if (!trial->passed || !trial->test->must_fail || !errors->length) return NULL;
  const char *mark = memmem(errors->data, errors->length, MARK, strlen(MARK));
  if (!mark) return NULL;
  const char *result = mark + strlen(MARK);
  return arena_strndup(errors->arena, result, strcspn(result, "\n"));
}
