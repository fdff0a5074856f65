/* Usage: system_peak MEGABYTES PROGRAM [ARGUMENT...]
 *
 * Runs the program, and fails if it does or if it ever holds more memory than that. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
  if (argc < 3) return EXIT_FAILURE;
  pid_t child = fork();
  if (child == 0) {
    execv(argv[2], argv + 2);
    _exit(EXIT_FAILURE);
  }
  int status = 0;
  struct rusage usage;
  if (child < 0 || wait4(child, &status, 0, &usage) < 0) return EXIT_FAILURE;
  long megabytes = usage.ru_maxrss / 1024;
  fprintf(stderr, "peak: %ld MB\n", megabytes);
  /* A sanitizer keeps freed memory, and much of its own. */
  const char *flags = getenv("CFLAGS");
  bool is_sanitized = flags && strstr(flags, "-fsanitize");
  bool fits = is_sanitized || megabytes <= strtol(argv[1], NULL, 10);
  return status == 0 && fits ? EXIT_SUCCESS : EXIT_FAILURE;
}
