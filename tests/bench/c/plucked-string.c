/* Plays a tune on a plucked string, adds an echo, and meters the sound. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { RATE = 8000, DURATION = 1000, LAG = 1357 };

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long notes = atol(argv[1]), crossings = 0;
  static const int scale[] = {0, 2, 4, 7, 9, 12, 14, 16, 19, 21};
  static double wire[128], echo[LAG];
  double energy = 0, peak = 0, last = 0;
  for (long n = 0; n < notes; n++) {
    double pitch = 110 * pow(2, scale[(n * 7 + n / 3) % 10] / 12.0);
    int period = (int)(RATE / pitch + 0.5);
    for (int i = 0; i < period; i++) {
      long x = (n * 131 + i) * 7919 % 65521;
      wire[i] = ((x * x + i) % 2001 - 1000) / 1000.0;
    }
    for (int t = 0; t < DURATION; t++) {
      int here = t % period, tap = (n * DURATION + t) % LAG;
      double dry = wire[here], wet = dry + echo[tap] * 0.35;
      echo[tap] = wet;
      wire[here] = (dry + wire[(t + 1) % period]) * 0.498;
      energy += wet * wet;
      if (fabs(wet) > peak) peak = fabs(wet);
      if (wet * last < 0) crossings++;
      last = wet;
    }
  }
  printf("energy %ld, peak %ld, crossings %ld\n", (long)(energy * 1000), (long)(peak * 32767),
         crossings);
  return 0;
}
