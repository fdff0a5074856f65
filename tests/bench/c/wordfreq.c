/* The C twin of wordfreq.eo: counts n generated words in a hash table. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct entry {
  struct entry *next;
  char *word;
  double count;
} entry;
enum { BUCKETS = 8192 };
static entry *buckets[BUCKETS];

static entry *found(const char *word) {
  uint32_t hash = 0;
  for (const char *c = word; *c; c++) hash = hash * 31 + *c;
  entry **bucket = &buckets[hash % BUCKETS];
  for (entry *e = *bucket; e; e = e->next)
    if (!strcmp(e->word, word)) return e;
  entry *fresh = malloc(sizeof *fresh);
  *fresh = (entry){*bucket, strdup(word), 0};
  return *bucket = fresh;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long n = atol(argv[1]), seed = 1, different = 0;
  for (long i = 0; i < n; i++) {
    char word[32];
    seed = seed * 48271 % 2147483647;
    long rank = seed % 10000;
    snprintf(word, sizeof word, "w%ld", rank * rank / 20000);
    found(word)->count++;
  }
  double top = 0;
  for (int b = 0; b < BUCKETS; b++)
    for (entry *e = buckets[b]; e; e = e->next) different++, top = e->count > top ? e->count : top;
  printf("%ld different, top %.0f\n", different, top);
  return 0;
}
