/* Contextualization and the reduction rules: figures 3 and 4 of "φ-Calculus: Object-Oriented
 * Formalism", version 0.9. */
#ifndef EOC_CALCULUS_RULES_H
#define EOC_CALCULUS_RULES_H

#include "phi/literal.h"

typedef struct PhiStep {
  const char *rule;
  Phi *result; /* NULL if no rule applies */
} PhiStep;

/* The term with `scope` in place of each ξ that is outside any formation. */
Phi *phi_contextualize(Arena *arena, Phi *term, Phi *scope);

/* Applies a rule to the term as a whole, without asking that what it moves be in normal form. */
PhiStep phi_contract(PhiLiterals literals, const Phi *term);

/* Applies a rule at the outermost, leftmost place where all its conditions hold. */
PhiStep phi_reduce(PhiLiterals literals, Phi *term);

#endif
