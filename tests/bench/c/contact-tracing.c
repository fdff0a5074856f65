/* Builds a graph of who met whom, and traces an outbreak through it ring by ring. */
#include <stdio.h>
#include <stdlib.h>

/* A slot of a hash table from an identity number to its newest contact. */
typedef struct {
  long id;
  int contacts, count, seen;
} Person;
typedef struct {
  long id;
  int next;
} Contact;

static Person *table;
static Contact *links;
static unsigned long mask;
static int link_count;
static long with_contacts;

static long identity(long index) { return index * 7919 + 100003; }

static Person *person(long id) {
  unsigned long at = id * 0x9E3779B97F4A7C15ul >> 32;
  while (table[at & mask].id && table[at & mask].id != id) at++;
  table[at & mask].id = id;
  return &table[at & mask];
}

static void add_contact(long one, long other) {
  Person *p = person(one);
  with_contacts += !p->contacts;
  links[++link_count] = (Contact){other, p->contacts};
  p->contacts = link_count;
  p->count++;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long people = atol(argv[1]), seed = 2020;
  for (mask = 15; mask < (unsigned long)people * 2;) mask = mask * 2 + 1;
  table = calloc(mask + 1, sizeof *table);
  links = malloc((people * 4 + 1) * sizeof *links);
  long *queue = malloc((people + 3) * sizeof *queue);
  if (!table || !links || !queue) return 1;
  for (long i = 0; i < people * 2; i++) {
    long first = seed * 48271 % 2147483647;
    seed = first * 48271 % 2147483647;
    long one = identity(first % people), other = identity(seed % people);
    add_contact(one, other);
    add_contact(other, one);
  }
  int busiest = 0;
  for (unsigned long at = 0; at <= mask; at++)
    if (table[at].count > busiest) busiest = table[at].count;
  long head = 0, tail = 0, reached = 3, rings = 0, widest = 0, delay = 0;
  for (int i = 0; i < 3; i++) person(queue[tail++] = identity(i))->seen = 1;
  while (head < tail) {
    long added = 0;
    for (long end = tail; head < end; head++)
      for (int c = person(queue[head])->contacts; c; c = links[c].next) {
        Person *p = person(links[c].id);
        if (p->seen) continue;
        p->seen = 1;
        added++;
        if (p->id % 11 >= 2) queue[tail++] = p->id;
      }
    reached += added;
    if (added > widest) widest = added;
    delay += added * ++rings;
  }
  printf("with contacts %ld busiest %d reached %ld rings %ld widest %ld delay %ld\n", with_contacts,
         busiest, reached, rings, widest, delay);
  free(table);
  free(links);
  free(queue);
  return 0;
}
