/* Random programs. The same recipe and seed give the same program everywhere. */
#ifndef RANDOM_GENERATE_H
#define RANDOM_GENERATE_H

#include <stdint.h>

#include "grammar.h"
#include "tree.h"

typedef struct Recipe {
  const Grammar *grammar;
  unsigned size;    /* about how many holes a program fills */
  unsigned without; /* the traits of the rules to leave out */
} Recipe;

/* A formation that prints its results and dataizes to true, unless it fails. */
Node *generate_program(Arena *arena, Recipe recipe, uint64_t seed);

/* A small expression of the type that uses no outer name, or NULL if there is none. */
Node *generate_simplest(Arena *arena, const Grammar *grammar, char type);

#endif
