/* Linked into a program, this runs it once for each of its allocations, with that one failing, and
 * once with all from that one on failing. It must print what it always does, or else the start of
 * that and then fail for memory. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "starve.h"

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
int __real_main(int argc, char **argv);
int __wrap_main(int argc, char **argv);
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)

enum { LONGEST_OUTPUT = 4096, NEVER_STARVED = 42 };

typedef struct Run {
  int status; /* -1 after a signal */
  char output[LONGEST_OUTPUT], errors[LONGEST_OUTPUT];
} Run;

static void read_back(FILE *file, char *text) {
  rewind(file);
  text[fread(text, 1, LONGEST_OUTPUT - 1, file)] = '\0';
  fclose(file);
}

static Run run(char **argv, size_t failing, bool lasts) {
  FILE *output = tmpfile();
  FILE *errors = tmpfile();
  pid_t child = output && errors ? fork() : -1;
  if (child == 0) {
    dup2(fileno(output), STDOUT_FILENO);
    dup2(fileno(errors), STDERR_FILENO);
    starve_at(failing, lasts);
    int status = __real_main(1, argv);
    _exit(starve_requests() < failing ? NEVER_STARVED : status);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) != child) exit(EXIT_FAILURE);
  Run result = {.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1};
  read_back(output, result.output);
  read_back(errors, result.errors);
  return result;
}

static bool is_sound(const Run *starved, const Run *fed) {
  if (starved->status == EXIT_SUCCESS) return strcmp(starved->output, fed->output) == 0;
  return starved->status == EXIT_FAILURE && strstr(starved->errors, "error: out of memory") &&
         strncmp(starved->output, fed->output, strlen(starved->output)) == 0;
}

// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
int __wrap_main(int argc, char **argv) {
  Run fed = run(argv, 0, false);
  if (!argc || fed.status != EXIT_SUCCESS) return EXIT_FAILURE;
  size_t failures = 0;
  for (size_t turn = 2;; turn++) {
    Run starved = run(argv, turn / 2, turn % 2);
    if (starved.status == NEVER_STARVED) {
      printf("%s%zu points\n", fed.output, turn / 2 - 1);
      return failures ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    failures += starved.status == EXIT_FAILURE;
    if (is_sound(&starved, &fed)) continue;
    fprintf(stderr, "at allocation %zu%s: status %d\n%s\n%s", turn / 2, turn % 2 ? " and on" : "",
            starved.status, starved.output, starved.errors);
    return EXIT_FAILURE;
  }
}
