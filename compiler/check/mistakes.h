/* Telling which uses in the flow graph are mistakes. */
#ifndef EOC_CHECK_MISTAKES_H
#define EOC_CHECK_MISTAKES_H

#include "analysis/graph.h"
#include "check/doubts.h"
#include "check/findings.h"

typedef struct Judge Judge;

Judge *judge_open(Graph *graph, Findings *findings);

/* Judges the places that have been reached since the last call. */
void judge_new_uses(Judge *judge, bool strict);

/* Those that it last judged by. */
Doubts *judge_doubts(const Judge *judge);

#endif
