/* The C twin of words.eo: same algorithm, same double arithmetic. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double total(double size) {
  double sum = 0;
  for (double index = 0; index != size; index++) {
    char line[64], *words[4];
    int count = 0;
    snprintf(line, sizeof line, "order %lld of %s", (long long)(index * 37), "tea");
    for (char *word = strtok(line, " "); word; word = strtok(NULL, " "))
      words[count++] = strdup(word);
    if (count < 2) abort();
    sum += (double)strlen(words[1]);
    while (count) free(words[--count]);
  }
  return sum;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  double size = atof(argv[1]);
  printf("%.0f\n", total(size));
  return 0;
}
