/* Finds the heartbeats in a noisy synthetic ECG. */
#include <stdio.h>
#include <stdlib.h>

static long wave(long phase, long centre, long width, long steepness) {
  long height = width - labs(phase - centre);
  return height > 0 ? height * steepness : 0;
}

static int electrode(long i) {
  long period = 160 + i / 4000 * 37 % 120, phase = i % 4000 % period, tick = i % 65521;
  long noise = (tick * tick * 31 + i * 17) % 61, wander = labs(i % 900 - 450);
  return noise + wander + wave(phase, 40, 6, 150) + wave(phase, 110, 25, 6);
}

static int at(const int *samples, long i) { return i < 0 ? 0 : samples[i]; }
static int smoothed(const int *s, long i) { return at(s, i) + at(s, i - 2) + at(s, i - 1) * 2; }

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long count = atol(argv[1]);
  int *raw = malloc(count * sizeof *raw), *slopes = malloc(count * sizeof *slopes);
  int *energy = malloc(count * sizeof *energy);
  if (!raw || !slopes || !energy) return 1;
  for (long i = 0; i < count; i++) raw[i] = electrode(i);
  for (long i = 0; i < count; i++) {
    int slope = smoothed(raw, i) - smoothed(raw, i - 3);
    slopes[i] = slope * slope;
  }
  for (long i = 0; i < count; i++) {
    int total = 0;
    for (int back = 0; back < 16; back++) total += at(slopes, i - back);
    energy[i] = total;
  }
  double level = 15000000;
  long last = -100, interval = 160, beats = 0, irregular = 0;
  for (long i = 1; i + 1 < count; i++) {
    int height = energy[i];
    long gap = i - last;
    if (height > level * 0.4 && gap > 50 && height >= energy[i - 1] && height > energy[i + 1]) {
      level = (level * 7 + height) / 8;
      irregular += labs(gap - interval) > 12;
      beats++;
      last = i;
      interval = gap;
    }
  }
  printf("beats %ld irregular %ld last %ld level %ld\n", beats, irregular, last, (long)level);
  free(raw);
  free(slopes);
  free(energy);
  return 0;
}
