/* Writes recipes as text, parses and scales them, and adds up a shopping list. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 64 };
typedef struct {
  char key[24];
  long value;
} Entry;

static const char *foods[] = {"Flour", "sugar",       "Brown Sugar", "milk",  "olive oil", "Rice",
                              "honey", "rolled oats", "Cream",       "cocoa", "yogurt"};
static const char *units[] = {"tsp", "tbsp", "cup", "cups", "Tbsp", "pint", "dl"};
static const char *notes[] = {"", ", sifted", "", ", at room temperature", ", divided"};
static Entry volumes[SLOTS], shopping[SLOTS];

static long *slot(Entry *table, const char *key) {
  unsigned hash = 0;
  for (const char *p = key; *p; p++) hash = hash * 31 + *p;
  while (table[hash % SLOTS].key[0] && strcmp(table[hash % SLOTS].key, key) != 0) hash++;
  Entry *e = &table[hash % SLOTS];
  if (!e->key[0]) strcpy(e->key, key);
  return &e->value;
}

static void lower(char *s) {
  for (; *s; s++) *s = tolower((unsigned char)*s);
}

static int write_line(char *out, long index) {
  long seed = index % 1000003 * 48271 % 2147483647;
  int whole = seed % 4 + 1, parts = seed / 5 % 3 + 2;
  char amount[40];
  switch (seed / 17 % 3) {
  case 0: sprintf(amount, "%d", whole); break;
  case 1: sprintf(amount, "1/%d", parts); break;
  default: sprintf(amount, "%d %d/%d", whole, parts - 1, parts);
  }
  return sprintf(out, "\n  %s %s %s%s ", amount, units[seed / 61 % 7], foods[seed / 431 % 11],
                 notes[seed / 4799 % 5]);
}

static double quantity(const char *word) {
  const char *slash = strchr(word, '/');
  return slash ? (double)atoi(word) / atoi(slash + 1) : atoi(word);
}

static void add_ingredient(char *line, int servings) {
  line[strcspn(line, ",")] = 0;
  lower(line);
  char *words[8] = {0}, *rest, food[24] = "";
  int n = 0;
  for (char *w = strtok_r(line, " ", &rest); w; w = strtok_r(NULL, " ", &rest)) words[n++] = w;
  if (n < 3) return;
  int numerals = strchr(words[1], '/') ? 2 : 1;
  double amount = 0;
  for (int i = 0; i < numerals; i++) amount += quantity(words[i]);
  for (int i = numerals + 1; i < n; i++) {
    if (food[0]) strcat(food, " ");
    strcat(food, words[i]);
  }
  *slot(shopping, food) += (long)(amount * *slot(volumes, words[numerals]) * 12 / servings);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long count = atol(argv[1]);
  static const Entry measures[] = {{"tsp", 5},    {"tbsp", 15},  {"cup", 240},
                                   {"cups", 240}, {"pint", 473}, {"dl", 100}};
  for (int i = 0; i < 6; i++) *slot(volumes, measures[i].key) = measures[i].value;
  for (long index = 0; index < count; index++) {
    char recipe[1024], *rest, *line;
    int length = sprintf(recipe, "Serves %ld", index % 7 + 2), servings;
    for (int row = 0; row < index % 5 + 4; row++)
      length += write_line(recipe + length, index * 8 + row);
    if (sscanf(strtok_r(recipe, "\n", &rest), "Serves %d", &servings) != 1) return 1;
    while ((line = strtok_r(NULL, "\n", &rest))) add_ingredient(line, servings);
  }
  for (int i = 0; i < 11; i++) {
    char food[24];
    lower(strcpy(food, foods[i]));
    printf("%s: %ld ml\n", food, *slot(shopping, food));
  }
  return 0;
}
