/* Formations that do nothing but decorate one another. Each turn makes a new copy, so the runtime
 * sees a loop like any other, and never ends it. */
#ifndef EOC_CHECK_CYCLES_H
#define EOC_CHECK_CYCLES_H

#include "analysis/graph.h"
#include "check/findings.h"

void judge_cycles(Graph *graph, Findings *findings);

#endif
