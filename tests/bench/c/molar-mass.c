/* Makes chemical formulas, parses each by recursive descent, and totals their masses. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *symbols[] = {"H", "C", "N", "O", "Na", "Mg", "P", "S", "Cl", "K", "Ca", "Fe"};
static const long masses[] = {1008,  12011, 14007, 15999, 22990, 24305,
                              30974, 32060, 35450, 39098, 40078, 55845};
static long table[26][27], seed = 20240;
typedef struct {
  long mass, atoms;
} Part;

static long next(void) { return seed = seed * 48271 % 2147483647; }
static long *slot(const char *s) { return &table[s[0] - 'A'][s[1] >= 'a' ? s[1] - 'a' + 1 : 0]; }

static char *extend(char *p, int units, int depth) {
  while (units--) {
    long kind = next(), choice = next();
    if (depth < 2 && kind % 4 == 0) {
      *p++ = '(';
      p = extend(p, choice % 2 + 2, depth + 1);
      *p++ = ')';
    } else
      p = stpcpy(p, symbols[choice % 12]);
    int repeat = next() % 12 + 1;
    if (repeat >= 10) *p++ = '0' + repeat / 10;
    if (repeat > 1) *p++ = '0' + repeat % 10;
  }
  *p = 0;
  return p;
}

static Part units(const char **p) {
  Part sum = {0, 0};
  while (**p && **p != ')') {
    Part unit;
    if (**p == '(') {
      ++*p;
      unit = units(p);
      ++*p;
    } else {
      unit = (Part){*slot(*p), 1};
      *p += (*p)[1] >= 'a' ? 2 : 1;
    }
    long factor = 0;
    while (**p >= '0' && **p <= '9') factor = factor * 10 + *(*p)++ - '0';
    if (!factor) factor = 1;
    sum.mass += unit.mass * factor;
    sum.atoms += unit.atoms * factor;
  }
  return sum;
}

int main(int argc, char **argv) {
  if (argc < 2) return 2;
  long count = atol(argv[1]), atoms = 0, mass = 0, record = 0;
  char text[512], heaviest[512] = "";
  for (int i = 0; i < 12; i++) *slot(symbols[i]) = masses[i];
  for (long i = 0; i < count; i++) {
    extend(text, seed % 4 + 2, 0);
    const char *p = text;
    Part parsed = units(&p);
    atoms += parsed.atoms;
    mass += parsed.mass;
    if (parsed.mass > record) record = parsed.mass, strcpy(heaviest, text);
  }
  printf("%ld atoms, %ld mg/mol in all\nheaviest: %s, %ld mg/mol\n", atoms, mass, heaviest, record);
}
