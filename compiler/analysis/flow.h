/* Whole-program flow analysis: which objects can arrive where. graph.h has the answers. */
#ifndef EOC_ANALYSIS_FLOW_H
#define EOC_ANALYSIS_FLOW_H

#include "ir/ir.h"

typedef struct Graph Graph;
typedef struct Tracing Tracing;

typedef struct FlowRoots {
  VECTOR(const Attribute *) dataized; /* an entry, given a tuple of strings, or tests */
  VECTOR(const Attribute *) exported; /* top-level objects that C may do anything with */
  VECTOR(const Expr *) evaluated;     /* outside any formation, with the arguments as ξ */
  bool has_journal;
  Tracing *tracing; /* for analysis/changes.h */
} FlowRoots;

/* NULL if it is over the budget even at the lowest precision. */
Graph *flow_solve(Ir *ir, const FlowRoots *roots);

#endif
