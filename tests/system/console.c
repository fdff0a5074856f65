/* What only a host can arrange: redirected streams, descriptors that do not block, signals that
 * interrupt, and a SIGPIPE that nobody ignores. */
#include "eo/atoms/console.h"

#undef NDEBUG
#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "eo/atoms/streams.h"
#include "instance/instance.h"

#define SPAN(text) ((EoSpan){(const uint8_t *)(text), sizeof(text) - 1})

static EoOutcome run(void (*body)(Eo *eo, void *context), void *context) {
  static const EoRoles roles;
  Eo *eo = eo_instance_open(&roles);
  eo_use_stack(eo, __builtin_frame_address(0), 0);
  EoOutcome outcome = eo_protect(eo, body, context);
  eo_instance_close(eo);
  return outcome;
}

/* Streams that move one byte at a time, and are interrupted before each. */
typedef struct Trickle {
  const char *input;
  char output[16];
  size_t written;
  unsigned calls;
} Trickle;

static bool is_interrupted(Trickle *trickle) {
  errno = EINTR;
  return trickle->calls++ % 2 == 0;
}

static ptrdiff_t read_one(void *context, void *target, size_t size) {
  Trickle *trickle = context;
  if (is_interrupted(trickle)) return -1;
  if (!size || !*trickle->input) return 0;
  *(char *)target = *trickle->input++;
  return 1;
}

static ptrdiff_t write_one(void *context, const void *data, size_t size) {
  Trickle *trickle = context;
  if (!size || is_interrupted(trickle)) return -1;
  trickle->output[trickle->written++] = *(const char *)data;
  return 1;
}

static void prompt_and_echo(Eo *eo, void *context) {
  eo_console_redirect(eo, (EoStreams){read_one, write_one, context});
  eo_console_write(eo, SPAN("> "));
  EoValue line = eo_console_line(eo);
  assert(strcmp(((Trickle *)context)->output, "> ") == 0);
  eo_console_write(eo, eo_span(eo, line));
  eo_console_flush(eo);
}

static void test_redirection(void) {
  Trickle trickle = {.input = "one\r\ntwo"};
  assert(run(prompt_and_echo, &trickle) == EO_OUTCOME_DONE);
  assert(strcmp(trickle.output, "> one") == 0);
}

enum { FLOOD = 1 << 22 };

static void flood(Eo *eo, void *context) {
  (void)context;
  static const uint8_t zeros[FLOOD];
  eo_console_write(eo, (EoSpan){zeros, FLOOD});
}

static void drain(Eo *eo, void *context) {
  size_t *total = context;
  for (size_t count; (count = eo_data_size(eo_console_read(eo, 1000)));) *total += count;
}

static void ignore(int signal) { (void)signal; }

static void interrupt_every(suseconds_t microseconds) {
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore}, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, microseconds}, {0, microseconds}}, NULL);
}

static void test_pipe(int flags) {
  int ends[2];
  assert(pipe(ends) == 0);
  pid_t writer = fork();
  int mine = ends[writer == 0];
  fcntl(mine, F_SETFL, flags);
  dup2(mine, writer == 0 ? STDOUT_FILENO : STDIN_FILENO);
  close(ends[0]);
  close(ends[1]);
  interrupt_every(500);
  if (writer == 0) _exit(run(flood, NULL));
  size_t total = 0;
  assert(run(drain, &total) == EO_OUTCOME_DONE && total == FLOOD);
  interrupt_every(0);
  int status = -1;
  assert(waitpid(writer, &status, 0) == writer && status == 0);
}

static void test_closed_pipe(void) {
  int ends[2];
  assert(pipe(ends) == 0);
  close(ends[0]);
  dup2(ends[1], STDOUT_FILENO);
  signal(SIGPIPE, SIG_DFL);
  assert(run(flood, NULL) == EO_OUTCOME_RAISED);
}

/* A host that blocks SIGPIPE may have one of its own waiting. */
static void test_pending_signal_stays(void) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  sigprocmask(SIG_BLOCK, &signals, NULL);
  raise(SIGPIPE);
  assert(run(flood, NULL) == EO_OUTCOME_RAISED);
  assert(sigpending(&signals) == 0 && sigismember(&signals, SIGPIPE));
}

static void leave_open(Eo *eo, void *context) {
  int *fd = context;
  *fd = (int)eo_socket_descriptor(eo, eo_socket_listen(eo, SPAN("127.0.0.1"), 0));
  assert(fcntl(*fd, F_GETFD) == FD_CLOEXEC);
}

static void test_descriptors_end_with_the_instance(void) {
  int fd = -1;
  assert(run(leave_open, &fd) == EO_OUTCOME_DONE);
  assert(fcntl(fd, F_GETFD) == -1);
}

int main(void) {
  test_redirection();
  test_pipe(0);
  test_pipe(O_NONBLOCK);
  test_closed_pipe();
  test_pending_signal_stays();
  test_descriptors_end_with_the_instance();
  return 0;
}
