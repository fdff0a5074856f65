/* The C twin of fibo-int.eo: same algorithm, same 64-bit arithmetic. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t fib(int64_t n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  printf("%" PRId64 "\n", fib(strtoll(argv[1], NULL, 10)));
  return 0;
}
