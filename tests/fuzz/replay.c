/* Stands in for libFuzzer in an ordinary build: runs the target once on each file named. */
#include <stdio.h>
#include <stdlib.h>

#include "fuzz.h"
#include "support/files.h"

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    Arena arena = {0};
    Text input = {.arena = &arena};
    fprintf(stderr, "%s\n", argv[i]);
    if (!file_read(argv[i], SIZE_MAX, &input)) return EXIT_FAILURE;
    LLVMFuzzerTestOneInput((const uint8_t *)text_string(&input), input.length);
    arena_free(&arena);
  }
  return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
