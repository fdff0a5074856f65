/* Putting a use that fails into words, with the place that the object came from. */
#ifndef EOC_CHECK_EXPLAIN_H
#define EOC_CHECK_EXPLAIN_H

#include "analysis/graph.h"
#include "check/findings.h"

typedef struct Failure {
  Use use;
  Object *object; /* that it fails on; for a search, the end of the chain */
} Failure;

/* `is_partial` says that other objects get past the same place. */
Finding explain_failure(Graph *graph, const Failure *failure, bool is_partial);
Finding explain_unproved(Graph *graph, const Use *use);

typedef struct BadArgument {
  const Argument *argument; /* NULL if all fit */
  Misfit misfit;
  size_t slot;
} BadArgument;

BadArgument first_misfit(const Object *copy, const Expr *application);

/* For `^.x`, `^.^.x` and so on: the first formation on the way whose parent the text does not show,
 * since it has no name. Else NULL. */
const Formation *unnamed_formation_behind(const Expr *dispatch);

#endif
