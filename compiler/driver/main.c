/* The eoc command. Every stage recurses over the user's tree, so all run on a stack that is far
 * larger than the one a process starts with; only the pages that are touched cost memory. */
#include <pthread.h>
#include <signal.h>

#include "driver/command_line.h"
#include "driver/habits.h"
#include "driver/help.h"
#include "support/pool.h"

enum { LARGEST_STACK_MB = 512, SMALLEST_STACK_MB = 16 };

typedef struct Process {
  char **argv;
  Status status;
} Process;

static Status obey(Invocation *invocation, char *const *words) {
  Status status = command_line_parse(invocation, words);
  if (status != STATUS_OK) return status;
  if (invocation->help) {
    help_print(invocation->command, stdout);
  } else if (invocation->version) {
    help_print_version(stdout);
  } else if (invocation->command) {
    status = habits_prepare(invocation);
    if (status == STATUS_OK) status = invocation->command->run(invocation);
  } else {
    help_print(NULL, stderr);
    status = STATUS_USAGE;
  }
  if (fflush(stdout) == 0 && !ferror(stdout)) return status;
  report_errno(invocation->diagnostics, NULL, "write the output");
  return STATUS_FAULT;
}

static void *run(void *argument) {
  Process *process = argument;
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  Invocation invocation = {.arena = &arena,
                           .diagnostics = &diagnostics,
                           .installation = installation_of_self(&arena, process->argv[0])};
  process->status = obey(&invocation, process->argv + 1);
  diagnostics_print(&diagnostics, stderr);
  arena_free(&arena);
  return NULL;
}

static bool run_on_stack(Process *process, size_t size) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  bool started = pthread_attr_setstacksize(&attributes, size) == 0 &&
                 pthread_create(&thread, &attributes, run, process) == 0;
  pthread_attr_destroy(&attributes);
  if (started) pthread_join(thread, NULL);
  return started;
}

int main(int argc, char **argv) {
  if (argc < 1) return STATUS_USAGE;
  signal(SIGXFSZ, SIG_IGN); /* a file past its limit is then a failed write */
  pool_install();
  Process process = {.argv = argv};
  /* Under a cap on memory, take the largest stack that fits. */
  size_t megabytes = LARGEST_STACK_MB;
  while (megabytes >= SMALLEST_STACK_MB && !run_on_stack(&process, megabytes << 20)) megabytes /= 4;
  if (megabytes < SMALLEST_STACK_MB) run(&process);
  return (int)process.status;
}
