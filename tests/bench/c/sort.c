/* The C twin of sort.eo: the same merge sort, which relinks the cells where EO makes new ones. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Cell {
  double first;
  struct Cell *rest;
} Cell;

static double rest_of(double a, double b) { return a - trunc(a / b) * b; }

static Cell *drawn(double seed, long count) {
  Cell *items = NULL;
  for (Cell **last = &items; count > 0; count--, last = &(*last)->rest) {
    seed = rest_of(seed * 16807, 2147483647);
    *last = malloc(sizeof **last);
    if (!*last) abort();
    **last = (Cell){seed, NULL};
  }
  return items;
}

static Cell *dropped(Cell *items, long count) {
  for (; items && count > 0; count--) items = items->rest;
  return items;
}

static Cell *merged(Cell *one, Cell *other) {
  Cell *items = NULL;
  Cell **last = &items;
  for (; one && other; last = &(*last)->rest) {
    Cell **least = one->first <= other->first ? &one : &other;
    *last = *least;
    *least = (*least)->rest;
  }
  *last = one ? one : other;
  return items;
}

static Cell *sorted(Cell *items, long count) {
  if (count < 2) {
    if (items) items->rest = NULL;
    return items;
  }
  Cell *second = dropped(items, count / 2);
  return merged(sorted(items, count / 2), sorted(second, count - count / 2));
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  static const Cell *items;
  long size = strtol(argv[1], NULL, 10);
  items = sorted(drawn(1, size), size);
  double sum = 0;
  for (const Cell *cell = items; cell; cell = cell->rest)
    sum = rest_of(sum * 31 + cell->first, 1000003);
  printf("%.0f\n", sum);
  return 0;
}
