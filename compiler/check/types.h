/* What the flow graph knows of each of the user's attributes, for a person to read. */
#ifndef EOC_CHECK_TYPES_H
#define EOC_CHECK_TYPES_H

#include "analysis/graph.h"
#include "check/check.h"

/* The first call lists the attributes, and a later one fills in the types that were still NULL. */
void types_infer(Graph *graph, InferredTypes *types);

#endif
