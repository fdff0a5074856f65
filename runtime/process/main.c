/* The main() of an executable. */
#include <fcntl.h>
#include <fenv.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "eo/abi.h"
#include "eo/atoms/console.h"
#include "eo/program.h"
#include "process/process.h"

typedef struct Process {
  EoFunction start;
  int argc;
  char **argv;
  int status, exit_status;
} Process;

static void evaluate(Eo *eo, void *context) {
  const Process *process = context;
  EoValue arguments = EO_VALUE(&eo_empty_tuple);
  for (int i = 1; i < process->argc; i++)
    arguments = eo_tuple_append(eo, arguments,
                                eo_string_copy(eo, process->argv[i], strlen(process->argv[i])));
  process->start(eo, arguments);
}

static void flush(Eo *eo, void *context) {
  (void)context;
  eo_console_flush(eo);
}

static void run(Eo *eo, void *context) {
  Process *process = context;
  eo_instance(eo)->exit_status = &process->exit_status;
  EoOutcome outcome = eo_protect(eo, evaluate, process);
  if (eo_has_exited(eo)) {
    process->status = process->exit_status;
  } else if (outcome != EO_OUTCOME_DONE) {
    EoFailure failure = eo_instance(eo)->failure;
    eo_protect(eo, flush, NULL); /* the output comes before the error */
    eo_instance(eo)->failure = failure;
    eo_print_failure(eo, stderr);
    process->status = EXIT_FAILURE;
  }
  if (eo_protect(eo, flush, NULL) != EO_OUTCOME_DONE) {
    eo_print_failure(eo, stderr);
    process->status = EXIT_FAILURE;
  }
}

/* A file that is opened takes the lowest free descriptor, and would get what is meant for a closed
 * stream. The stand-in is open the wrong way round, so using it fails all the same. */
static void hold_closed_streams(void) {
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
    if (fcntl(fd, F_GETFD) < 0)
      open("/dev/null", (fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
}

int eo_main(const EoRoles *roles, EoFunction start, int argc, char **argv) {
  if (roles->abi != EO_ABI) {
    fputs("error: the program was generated for another version of libeo\n", stderr);
    return EXIT_FAILURE;
  }
  /* A closed pipe and a file past its limit are errors that the program may catch. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  hold_closed_streams();
  fesetenv(FE_DFL_ENV); /* a link with fast math adds code that flushes tiny numbers to zero */
  Process process = {start, argc, argv, EXIT_SUCCESS, -1};
  Eo *eo = eo_instance_open(roles);
  if (eo) eo_heap(eo)->stressed = getenv("EO_STRESS_COLLECTOR") != NULL;
  if (eo) eo_heap(eo)->limit = eo_size_setting("EO_HEAP_MB", SIZE_MAX);
  if (!eo || !eo_on_deep_stack(eo, run, &process)) {
    fputs("error: out of memory\n", stderr);
    process.status = EXIT_FAILURE;
  }
  if (eo) eo_instance_close(eo);
  return process.status;
}
