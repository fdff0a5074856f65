/* Indexes stars in a quadtree, and measures the light in an aperture around each. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { RADIUS = 120 };
typedef struct {
  int x, y, flux;
} Star;
typedef struct Node {
  Star *stars;
  long count;
  double mid_x, mid_y;
  struct Node *sw, *nw, *se, *ne;
} Node;

static long nodes;

static long mixed(long seed) {
  long first = seed * 48271 % 2147483647, low = first % 65536;
  return (first + low * low) * 16807 % 2147483647;
}

/* Moves the stars below a limit to the front, and counts them. */
static long partition(Star *stars, long count, int by_y, double limit) {
  long below = 0;
  for (long i = 0; i < count; i++)
    if ((by_y ? stars[i].y : stars[i].x) < limit) {
      Star s = stars[i];
      stars[i] = stars[below];
      stars[below++] = s;
    }
  return below;
}

static Node *tree(Star *stars, long count, double left, double low, double width) {
  Node *n = malloc(sizeof *n);
  if (!n) exit(1);
  nodes++;
  double half = width / 2;
  *n = (Node){.stars = stars, .count = count, .mid_x = left + half, .mid_y = low + half};
  if (count <= 8 || width < 1) return n;
  long west = partition(stars, count, 0, n->mid_x);
  long sw = partition(stars, west, 1, n->mid_y),
       se = partition(stars + west, count - west, 1, n->mid_y);
  n->sw = tree(stars, sw, left, low, half);
  n->nw = tree(stars + sw, west - sw, left, n->mid_y, half);
  n->se = tree(stars + west, se, n->mid_x, low, half);
  n->ne = tree(stars + west + se, count - west - se, n->mid_x, n->mid_y, half);
  return n;
}

static long light(const Node *n, int x, int y) {
  long sum = 0;
  if (!n->sw) {
    for (long i = 0; i < n->count; i++) {
      long dx = n->stars[i].x - x, dy = n->stars[i].y - y;
      if (dx * dx + dy * dy <= RADIUS * RADIUS) sum += n->stars[i].flux;
    }
    return sum;
  }
  int south = y - RADIUS < n->mid_y, north = y + RADIUS >= n->mid_y;
  if (x - RADIUS < n->mid_x)
    sum += (south ? light(n->sw, x, y) : 0) + (north ? light(n->nw, x, y) : 0);
  if (x + RADIUS >= n->mid_x)
    sum += (south ? light(n->se, x, y) : 0) + (north ? light(n->ne, x, y) : 0);
  return sum;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long count = atol(argv[1]), side = ((long)sqrt(count) + 1) * 100, total = 0, blended = 0;
  Star *catalogue = malloc(count * sizeof *catalogue), *indexed = malloc(count * sizeof *indexed);
  if (!catalogue || !indexed) return 1;
  for (long i = 0; i < count; i++)
    indexed[i] = catalogue[i] =
        (Star){mixed(i * 3 + 1) % side, mixed(i * 3 + 2) % side, mixed(i * 3 + 3) % 1000 + 1};
  Node *root = tree(indexed, count, 0, 0, side);
  for (long i = 0; i < count; i++) {
    long extra = light(root, catalogue[i].x, catalogue[i].y) - catalogue[i].flux;
    total += extra;
    blended += extra > catalogue[i].flux * 4;
  }
  printf("nodes %ld stray light %ld blended %ld\n", nodes, total, blended);
  return 0;
}
