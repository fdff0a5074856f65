/* The terms of one residual function as C expressions. */
#ifndef EOC_EMIT_TERMS_H
#define EOC_EMIT_TERMS_H

#include "emit/general.h"
#include "optimize/residual.h"

/* A floating term that is used twice gets a local where it is first used, until that block ends. */
typedef struct Speller {
  Body *body;
  const char **names; /* by term */
  size_t *uses;       /* by term; statements whose result is not used do not count */
  VECTOR(const Term *) floated;
} Speller;

Speller speller_open(Body *body, const Function *function);

/* Whether the statement has to be written. */
bool speller_keeps(const Speller *speller, const Statement *statement);

/* May first write the locals that the expression needs. */
const char *spell(Speller *speller, const Term *term);

/* Gives a variable its name. */
const char *speller_name(Speller *speller, const Term *variable);

/* Forgets the locals that came after the first `count`. */
void speller_leave(Speller *speller, size_t count);

const char *c_type(CType type);

#endif
