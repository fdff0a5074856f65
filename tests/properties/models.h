/* What objects should give, in plain C that shares nothing with the runtime. */
#ifndef PROPERTIES_MODELS_H
#define PROPERTIES_MODELS_H

#include "operands.h"

typedef enum Verdict { GIVES, FAILS, SUCCEEDS, UNSPECIFIED } Verdict;

/* Of one round, whose operands all fit their letters. */
typedef struct Question {
  const char *title; /* for a sized integer, it begins with the type */
  const Bytes *a, *b, *c;
  Bytes *answer; /* for GIVES */
} Question;

typedef Verdict (*Model)(const Question *question);

/* NULL if there is none. */
Model model_named(const char *name);

#endif
