/* Finding mistakes before a program runs; docs/check.md says which. The flow graph records what is
 * done to objects at each place, and a mistake is such a use that can only fail. */
#ifndef EOC_CHECK_CHECK_H
#define EOC_CHECK_CHECK_H

#include "analysis/flow.h"
#include "check/options.h"

/* What can be in an attribute, in words. */
typedef struct InferredType {
  const Attribute *attribute;
  const char *name, *type;
} InferredType;

typedef VECTOR(InferredType) InferredTypes;

/* Reports to the diagnostics of the IR, and fills `types` unless it is NULL. The answers of the
 * flow stay as they are, but it can be checked only once. */
void check_program(Ir *ir, Graph *graph, const CheckOptions *options, Severity severity,
                   InferredTypes *types);

/* How many mistakes the same check finds, in silence; none if the graph is NULL. */
size_t check_count(Graph *graph);

#endif
