/* Conducts heat through the cross-section of a roast while the oven goes up and down. */
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 24, HEIGHT = 16 };
typedef double Grid[HEIGHT][WIDTH];

static double at(Grid grid, double air, int x, int y) {
  if (y == HEIGHT) return air + 15;
  return x < 0 || x == WIDTH || y < 0 ? air : grid[y][x];
}

static void conduct(Grid source, Grid target, double air) {
  for (int y = 0; y < HEIGHT; y++) {
    double rate = y < 3 ? 0.11 : 0.2;
    for (int x = 0; x < WIDTH; x++) {
      double here = source[y][x];
      double around = (at(source, air, x - 1, y) + at(source, air, x + 1, y)) +
                      (at(source, air, x, y - 1) + at(source, air, x, y + 1));
      target[y][x] = here + rate * (around - here * 4);
    }
  }
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long rounds = atol(argv[1]);
  static Grid meat, spare;
  double exposure = 0;
  for (long round = 0; round < rounds; round++) {
    double air = round % 150 < 90 ? 120 + round % 150 : 22;
    conduct(meat, spare, air);
    conduct(spare, meat, air);
    exposure += meat[8][12];
  }
  printf("core %ld edge %ld millidegrees, exposure %ld\n", (long)(meat[8][12] * 1000),
         (long)(meat[1][1] * 1000), (long)exposure);
  return 0;
}
