/* Building programs in each mode and comparing what they do. */
#ifndef RANDOM_COMPARE_H
#define RANDOM_COMPARE_H

#include "tree.h"

typedef struct Specimen {
  const char *body;       /* its attributes, two levels deep */
  const char *difference; /* a report of how the modes differ, or NULL */
  bool failed;            /* under -O0 it ends with an error */
  bool skipped;           /* under -O0 it runs for too long to be compared */
} Specimen;

typedef struct Tools {
  const char *eoc, *edition;
  bool rules; /* the programs are pure, so `eoc normalize` judges them too */
} Tools;

Specimen subject_of(Arena *arena, const Node *program);

/* Fills in the results. It works in the current folder. */
void compare(Arena *arena, Tools tools, Specimen *subjects, size_t count);

/* Whether `eoc check` is silent on a file with this text. What it says is printed. */
bool passes_check(Arena *arena, Tools tools, const char *source);

#endif
