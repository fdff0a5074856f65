/* A *call* is a copy that has only its result to offer, like `a.plus b`. A fold over lines puts the
 * result in its place, so as not to hold what it was made from; see runtime/actors/settling.h. */
#ifndef EOC_ANALYSIS_SETTLING_H
#define EOC_ANALYSIS_SETTLING_H

#include "analysis/graph.h"

/* What becomes of a copy in the state of a fold. */
typedef enum Settling {
  SETTLING_ENTERS, /* its voids are settled */
  SETTLING_SPENDS, /* it is a call, and its result takes its place */
  SETTLING_LEAVES, /* it may be either, since find_spent has not seen the program */
} Settling;

Settling settling_of(const Ir *ir, const Formation *formation);

/* The states of a fold that settles each. */
Node *fold(Graph *graph, Node *start, Node *func, Node *item, Place place);

/* Notes the user's formations whose settled copies the solved program never tells from their
 * results. Every level of optimization goes by this, so all of them evaluate the same. */
void find_spent(const Graph *graph);

#endif
