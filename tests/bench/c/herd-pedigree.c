/* Breeds a herd of cattle and finds how inbred each calf is. */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  int sire, dam;
} Animal;

static Animal calf(long id) {
  if (id < 40) return (Animal){-1, -1};
  long elders = (id / 40 - 1) * 40, tag = id % 46337, luck = tag * tag * 48271 % 2147483647;
  return (Animal){elders + luck % 6, elders + 6 + luck / 6 % 34};
}

static double kinship(const Animal *herd, int one, int other, int depth) {
  int younger = one > other ? one : other, older = one > other ? other : one;
  if (older < 0) return 0;
  if (depth == 0) return one == other ? 0.5 : 0;
  Animal record = herd[younger];
  if (one == other) return (1 + kinship(herd, record.sire, record.dam, depth - 1)) / 2;
  return (kinship(herd, record.sire, older, depth - 1) +
          kinship(herd, record.dam, older, depth - 1)) /
         2;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long count = atol(argv[1]), total = 0, worst = 0, risky = 0;
  Animal *herd = malloc(count * sizeof *herd);
  if (!herd) return 1;
  for (long id = 0; id < count; id++) herd[id] = calf(id);
  for (long id = 0; id < count; id++) {
    long share = kinship(herd, herd[id].sire, herd[id].dam, 6) * 128;
    total += share;
    if (share > worst) worst = share;
    risky += share >= 16;
  }
  printf("inbreeding %ld/128 in all, worst %ld/128, calves at risk %ld\n", total, worst, risky);
  free(herd);
  return 0;
}
