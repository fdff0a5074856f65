/* The C twin of sieve.eo: same algorithm, with a byte for each number. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  size_t size = strtoul(argv[1], NULL, 10);
  char *marks = calloc(size + 1, 1);
  if (!marks) abort();
  size_t count = 0;
  for (size_t candidate = 2; candidate < size; candidate++) {
    if (marks[candidate]) continue;
    for (size_t multiple = candidate * candidate; multiple < size; multiple += candidate)
      marks[multiple] = 1;
    count++;
  }
  free(marks);
  printf("%zu\n", count);
  return 0;
}
