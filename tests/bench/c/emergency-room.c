/* Simulates an emergency department, whose patients are announced by text messages. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DOCTORS = 5 };
typedef struct {
  long id, arrival;
  int level, minutes;
} Patient;
typedef struct {
  long seen, waited, longest, late;
} Tally;
typedef struct Node {
  long key;
  Patient item;
  int rank;
  struct Node *left, *right;
} Node;

static const struct {
  const char *name;
  int minutes;
} complaints[] = {{"chest pain", 42}, {"fracture", 38}, {"fever", 18}, {"laceration", 24},
                  {"dyspnoea", 34},   {"headache", 15}, {"burn", 29}};
static const struct {
  const char *code;
  int count, limits[4], points[5];
} scales[] = {{"HR", 4, {55, 95, 112, 125}, {1, 0, 1, 2, 3}},
              {"BP", 4, {94, 102, 110, 165}, {3, 2, 1, 0, 2}},
              {"RR", 3, {11, 20, 23}, {1, 0, 2, 3}},
              {"O2", 3, {91, 94, 96}, {3, 2, 1, 0}},
              {"T", 3, {361, 379, 388}, {1, 0, 1, 2}}};
static const int targets[] = {5, 15, 45, 120};
static long seed = 112, minute;

static long dice(void) { return seed = seed * 48271 % 2147483647; }

static void message(char *out, size_t room, long id) {
  long a = dice(), b = dice(), c = dice();
  minute += a % 17;
  snprintf(out, room, "ADT|%ld|%ld|%ld|%s|HR=%ld^BP=%ld^RR=%ld^O2=%ld^T=%ld", id, minute,
           a / 17 % 90 + 3, complaints[a / 1531 % 7].name, 50 + b % 40 + b / 40 % 45,
           88 + b / 1801 % 50 + b / 90053 % 40, 10 + c % 8 + c / 8 % 9,
           100 - (c / 73 % 4) * (c / 293 % 4), 358 + c / 1171 % 14 + c / 16411 % 22);
}

static int points(const char *code, int value) {
  int s = 0, i = 0;
  while (strcmp(scales[s].code, code) != 0) s++;
  while (i < scales[s].count && value > scales[s].limits[i]) i++;
  return scales[s].points[i];
}

static Patient triaged(char *text) {
  char *fields[6], *sign;
  for (int i = 0; i < 6; i++) fields[i] = strsep(&text, "|");
  int age = atoi(fields[3]), score = 0, kind = 0;
  while ((sign = strsep(&fields[5], "^"))) {
    char *code = strsep(&sign, "=");
    score += points(code, atoi(sign));
  }
  while (strcmp(complaints[kind].name, fields[4]) != 0) kind++;
  int minutes = complaints[kind].minutes + score * 2;
  if (age < 6 || age >= 78) {
    score++;
    minutes += 6;
  }
  if (!strcmp(fields[4], "chest pain") && age >= 45) score += 3;
  long arrival = atol(fields[2]), hour = arrival / 60 % 24;
  if (hour < 6 || hour >= 22) minutes += 5;
  int level = score >= 7 ? 0 : score >= 5 ? 1 : score >= 2 ? 2 : 3;
  if (level == 3 && (!strcmp(fields[4], "laceration") || !strcmp(fields[4], "burn"))) minutes /= 2;
  return (Patient){atol(fields[1]), arrival, level, minutes};
}

static Patient incoming(long id) {
  char text[160];
  message(text, sizeof text, id);
  return triaged(text);
}

static int rank(const Node *n) { return n ? n->rank : 0; }

static Node *merged(Node *one, Node *other) {
  if (!one || !other) return one ? one : other;
  if (one->key > other->key) return merged(other, one);
  Node *child = merged(one->right, other);
  if (rank(one->left) >= rank(child)) {
    one->right = child;
  } else {
    one->right = one->left;
    one->left = child;
  }
  one->rank = rank(one->right) + 1;
  return one;
}

static Node *with(Node *heap, long key, Patient item) {
  Node *n = malloc(sizeof *n);
  if (!n) exit(1);
  *n = (Node){key, item, 1, NULL, NULL};
  return merged(heap, n);
}

static Node *rest(Node *heap) {
  Node *others = merged(heap->left, heap->right);
  free(heap);
  return others;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long patients = atol(argv[1]), id = 0, now = 0, queued = 0, busy = 0, crowd = 0, digest = 0;
  Tally tallies[4] = {0};
  Node *queue = NULL, *staff = NULL;
  for (int i = 0; i < DOCTORS; i++) staff = with(staff, 0, (Patient){0});
  Patient newcomer = incoming(0);
  while (id < patients || queue) {
    long start = staff->key > now ? staff->key : now;
    if (id < patients && (!queue || newcomer.arrival <= start)) {
      queue = with(queue, newcomer.level * 1000000000L + newcomer.id, newcomer);
      queued++;
      now = newcomer.arrival;
      if (++id < patients) newcomer = incoming(id);
      continue;
    }
    Patient called = queue->item;
    Tally *t = &tallies[called.level];
    long wait = start - called.arrival;
    t->seen++;
    t->waited += wait;
    if (wait > t->longest) t->longest = wait;
    t->late += wait > targets[called.level];
    busy += called.minutes;
    if (queued > crowd) crowd = queued;
    digest = (digest * 131 + called.id) % 1000000007;
    queue = rest(queue);
    queued--;
    staff = with(rest(staff), start + called.minutes, called);
    now = start;
  }
  static const char *names[] = {"red", "orange", "yellow", "green"};
  for (int i = 0; i < 4; i++)
    printf("%-7s seen %ld waited %ld longest %ld late %ld\n", names[i], tallies[i].seen,
           tallies[i].waited, tallies[i].longest, tallies[i].late);
  printf("treatment %ld minutes, longest queue %ld, digest %ld\n", busy, crowd, digest);
  return 0;
}
