/* How well a program fits the edition that it was loaded in. */
#ifndef EOC_PROGRAM_EVIDENCE_H
#define EOC_PROGRAM_EVIDENCE_H

#include "program/state.h"

/* A piece of a program that its edition lacks and another has. */
typedef struct Foreign {
  Position position;
  const Edition *owner; /* NULL for syntax, which several may have */
  bool may_be_slip;     /* an alias would make it a name of its own edition */
} Foreign;

typedef struct Evidence {
  Program *program;
  size_t mistakes; /* that the checker finds, if it loads */
  VECTOR(Foreign) foreign;
  bool has_marks;
  bool is_doubtful;  /* it runs, but hardly as it was meant to */
  Position outdated; /* of a name that only the releases before 0.23.15 had, if there is one */
} Evidence;

/* Loads a program in an edition, and weighs it. The program keeps its messages to itself. */
Evidence evidence_for(const LoadOptions *options, const Edition *edition, Arena *arena);

static inline size_t evidence_errors(const Evidence *evidence) {
  return evidence->program->diagnostics->errors;
}

#endif
