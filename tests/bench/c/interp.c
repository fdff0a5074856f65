/* The C twin of interp.eo: same algorithm, same double arithmetic. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum Kind { LITERAL, VARIABLE, SUM, PRODUCT, CHOICE, LET } Kind;

typedef struct Node {
  Kind kind;
  double value;
  const struct Node *parts[3];
} Node;

typedef struct Env {
  double value;
  const struct Env *outer;
} Env;

static double rest_of(double a, double b) { return a - trunc(a / b) * b; }

static const Node *grown(int depth, double seed) {
  static const Kind inner[] = {SUM, SUM, PRODUCT, CHOICE, LET};
  Node *node = calloc(1, sizeof *node);
  if (!node) abort();
  int kind = (int)rest_of(seed, 5);
  if (depth == 0) {
    node->kind = kind < 2 ? LITERAL : VARIABLE;
    node->value = kind < 2 ? rest_of(seed, 10) : kind - 2;
    return node;
  }
  node->kind = inner[kind];
  for (int i = 0; i < (node->kind == CHOICE ? 3 : 2); i++)
    node->parts[i] = grown(depth - 1, rest_of(seed * 75 + (i + 1) * 7919, 65537));
  return node;
}

static double eval(const Node *node, const Env *env) {
  const Node *const *parts = node->parts;
  switch (node->kind) {
  case LITERAL: return node->value;
  case VARIABLE:
    for (int depth = (int)node->value; depth > 0 && env->outer; depth--) env = env->outer;
    return env->value;
  case SUM: return eval(parts[0], env) + eval(parts[1], env);
  case PRODUCT: return rest_of(eval(parts[0], env) * eval(parts[1], env), 1009);
  case CHOICE: return eval(parts[rest_of(eval(parts[0], env), 2) == 0 ? 1 : 2], env);
  default: return eval(parts[1], &(Env){eval(parts[0], env), env});
  }
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  static const Node *formula;
  long size = strtol(argv[1], NULL, 10);
  formula = grown(5, (double)(size % 10) + 4);
  double total = 0;
  for (long i = 0; i < size; i++) total += eval(formula, &(Env){(double)i, NULL});
  printf("%.0f\n", total);
  return 0;
}
