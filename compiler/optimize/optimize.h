/* The optimizer: a partial evaluator that turns expressions into residual functions.
 * docs/optimizer.md explains how it works. */
#ifndef EOC_OPTIMIZE_OPTIMIZE_H
#define EOC_OPTIMIZE_OPTIMIZE_H

#include "analysis/flow.h"
#include "optimize/residual.h"

/* The specialized code of a program. Whatever has none takes the general path. */
typedef struct Specialized {
  Functions functions; /* all that are in use */
  Map homes;           /* the Functions of each module */
  Map entries;
} Specialized;

typedef struct Roots {
  VECTOR(const Expr *) dataized;     /* outside any formation; ξ is a tuple */
  VECTOR(const Formation *) offered; /* C makes copies of these */
  bool is_caught;                    /* by C */
} Roots;

const Specialized *optimize(Ir *ir, Flow *flow, const Roots *roots);

/* These take NULL for a program that is not optimized, and give NULL where there is no code. */

/* The entry for a root, or for the value of a bound attribute. The latter may go on to resolve
 * decoratees that nothing observes, and return the last of them. */
const Function *specialized_entry(const Specialized *specialized, const Expr *expr);

/* The entry for EoForm.shortcut. */
const Function *specialized_shortcut(const Specialized *specialized, const Formation *formation);

const Functions *specialized_in(const Specialized *specialized, const Module *module);

#endif
