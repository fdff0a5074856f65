/* Where mutable state can show. Two rules of evaluation cost time and make a difference only there:
 * that a calculation follows its operands (ir/calculations.h), and that a top-level object is one
 * object (ir_may_share). This finds where a program can do without them. */
#ifndef EOC_ANALYSIS_CHANGES_H
#define EOC_ANALYSIS_CHANGES_H

#include "analysis/graph.h"
#include "ir/calculations.h"

typedef enum Following {
  FOLLOWS_NEVER,     /* it is no calculation, or gives the same at each use and has no effect */
  FOLLOWS_ALWAYS,    /* it is a calculation, whichever object arrives */
  FOLLOWS_SOMETIMES, /* the object that arrives decides; this is right for any expression */
} Following;

/* By the ids of the expressions that the IR had at first. */
typedef struct Changes {
  size_t count;
  Following *following;
  bool *is_shared; /* of a global: two copies of the object could be told from one */
} Changes;

/* Over the budget, nothing is spared. */
Changes changes_find(const Calculators *calculators, FlowRoots roots);

/* For the solver, where `graph->tracing` is set. Each gives the set that stands for the given one:
 * the value of an expression, and the constants that are made of some objects. */
Node *trace_value(Graph *graph, Place place, Node *value);
Node *trace_constants(Graph *graph, Node *objects);

#endif
