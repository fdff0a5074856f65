/* Chooses the most profitable harvest jobs for a contractor with one combine. */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  int id, start, end, fee;
} Job;

static long mixed(long seed) {
  long first = seed * 48271 % 2147483647, low = first % 65536;
  return (first + low * low) * 16807 % 2147483647;
}

static int by_end(const void *left, const void *right) {
  const Job *a = left, *b = right;
  return a->end != b->end ? a->end - b->end : a->id - b->id;
}

static long finished(const Job *jobs, int hour, long high) {
  long low = 0;
  while (low < high) {
    long middle = (low + high) / 2;
    if (jobs[middle].end <= hour)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long count = atol(argv[1]), booked = 0, hours = 0;
  Job *jobs = malloc(count * sizeof *jobs);
  long *best = calloc(count + 1, sizeof *best);
  if (!jobs || !best) return 1;
  for (long id = 0; id < count; id++) {
    long start = mixed(id * 2 + 1) % (count * 6), luck = mixed(id * 2 + 2), span = luck % 40 + 2;
    jobs[id] = (Job){id, start, start + span, span * (luck / 40 % 90 + 60)};
  }
  qsort(jobs, count, sizeof *jobs, by_end);
  for (long i = 0; i < count; i++) {
    long taken = jobs[i].fee + best[finished(jobs, jobs[i].start, i)];
    best[i + 1] = taken > best[i] ? taken : best[i];
  }
  for (long left = count; left > 0;) {
    if (best[left] == best[left - 1]) {
      left--;
      continue;
    }
    const Job *last = &jobs[left - 1];
    booked++;
    hours += last->end - last->start;
    left = finished(jobs, last->start, left - 1);
  }
  printf("income %ld jobs %ld hours %ld\n", best[count], booked, hours);
  free(jobs);
  free(best);
  return 0;
}
