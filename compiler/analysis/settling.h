/* A *call* is a copy that has only its result to offer, like `a.plus b`. A fold over lines puts the
 * result in its place, so as not to hold what it was made from; see runtime/actors/settling.h. */
#ifndef EOC_ANALYSIS_SETTLING_H
#define EOC_ANALYSIS_SETTLING_H

#include "analysis/graph.h"

/* An atom, a formation with a decoratee and otherwise only voids and private attributes, or one
 * that find_spent has found. */
bool formation_is_call(const Ir *ir, const Formation *formation);

/* Whether its calls may be replaced: those of the library, and those that find_spent has found. */
bool formation_is_spent(const Ir *ir, const Formation *formation);

/* The states of a fold that settles each. */
Node *fold(Graph *graph, Node *start, Node *func, Node *item, Place place);

/* Notes the user's formations whose settled copies the solved program never tells from their
 * results. Every level of optimization goes by this, so all of them evaluate the same. */
void find_spent(const Graph *graph);

#endif
