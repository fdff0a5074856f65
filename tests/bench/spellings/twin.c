/* The loop that each EO file here spells in its own way: the sum of n terms of a series. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long size = atol(argv[1]);
  double sum = 0;
  double x = 1;
  for (long i = 0; i < size; i++) {
    sum += x;
    x = x * 0.5 + 1;
  }
  printf("%.6f\n", sum);
  return 0;
}
