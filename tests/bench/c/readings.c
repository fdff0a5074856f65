/* The C twin of readings.eo: writes n lines to a temporary file, reads them back and sums the high
 * ones. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  FILE *log = tmpfile();
  if (!log) abort();
  for (long i = 0, n = atol(argv[1]); i < n; i++)
    fprintf(log, "sensor%ld=%ld\n", i % 50, i * 37 % 1000);
  rewind(log);
  double sum = 0;
  for (char line[64]; fgets(line, sizeof line, log);) {
    double value = atof(strchr(line, '=') + 1);
    if (value >= 500) sum += value;
  }
  fclose(log);
  printf("%.0f\n", sum);
  return 0;
}
