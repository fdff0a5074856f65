/* Simulates seasons of a football league, ranks the clubs, and counts their titles. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t following(int64_t seed) { return seed * 48271 % 2147483647; }

enum { CLUBS = 12 };
typedef struct {
  int club, points, scored, against;
} Standing;
static int64_t seed = 1888;

static int attack(int chances, int skill) {
  int goals = 0;
  while (chances--) {
    seed = following(seed);
    goals += seed % 100 < skill;
  }
  return goals;
}

static void record(Standing *row, int ours, int theirs) {
  row->points += ours > theirs ? 3 : ours == theirs;
  row->scored += ours;
  row->against += theirs;
}

static int ranked(const void *a, const void *b) {
  const Standing *one = a, *two = b;
  if (one->points != two->points) return two->points - one->points;
  int margin = (two->scored - two->against) - (one->scored - one->against);
  if (margin) return margin;
  return one->scored != two->scored ? two->scored - one->scored : one->club - two->club;
}

int main(int argc, char **argv) {
  if (argc < 2) return 2;
  long seasons = atol(argv[1]), titles[CLUBS] = {0}, digest = 0;
  for (long year = 0; year < seasons; year++) {
    Standing table[CLUBS];
    for (int club = 0; club < CLUBS; club++) table[club] = (Standing){club, 0, 0, 0};
    for (int home = 0; home < CLUBS; home++)
      for (int away = 0; away < CLUBS; away++) {
        if (home == away) continue;
        int hosts = attack(6, home + 20), guests = attack(5, away + 20);
        record(&table[home], hosts, guests);
        record(&table[away], guests, hosts);
      }
    qsort(table, CLUBS, sizeof *table, ranked);
    titles[table[0].club]++;
    for (Standing *row = table; row < table + CLUBS; row++)
      digest = (digest * 31 + row->club + row->points + row->scored + row->against) % 1000000007;
  }
  printf("titles");
  for (int club = 0; club < CLUBS; club++) printf(" %ld", titles[club]);
  printf(" digest %ld\n", digest);
}
