/* Usage: measure FILE COMMAND...
 *
 * Runs the command, exits as it does, and appends to FILE a line with the CPU seconds of it and its
 * children and the peak megabytes of the largest. time(1) counts only hundredths of a second. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double seconds(struct timeval time) {
  return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

int main(int argc, char **argv) {
  if (argc < 3) return 2;
  pid_t child = fork();
  if (child == 0) {
    execvp(argv[2], argv + 2);
    perror(argv[2]);
    _exit(EXIT_FAILURE);
  }
  int status = 0;
  struct rusage usage;
  FILE *file = child > 0 && wait4(child, &status, 0, &usage) == child ? fopen(argv[1], "a") : NULL;
  if (!file) {
    perror(argv[1]);
    return EXIT_FAILURE;
  }
  fprintf(file, "%.6f %.1f\n", seconds(usage.ru_utime) + seconds(usage.ru_stime),
          (double)usage.ru_maxrss / 1024);
  return fclose(file) == 0 && WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}
