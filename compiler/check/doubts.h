/* Why a use that fails in the flow graph need not fail in the program. The graph has sets where the
 * program has one object, so it also does things that no run does. */
#ifndef EOC_CHECK_DOUBTS_H
#define EOC_CHECK_DOUBTS_H

#include "check/explain.h"

typedef struct Doubts Doubts;

/* The uses of one expression that have the same such site are judged together. */
const Expr *judged_site(Place place);

/* Of the graph as it is now. */
Doubts *doubts_gather(Graph *graph);

/* Whether the failure may be one that only the analysis meets, or one that the program expects. */
bool failure_is_in_doubt(Doubts *doubts, const Failure *failure);

/* Two of the reasons: a failure of the use is caught; the library makes the use for an object that
 * only may arrive. */
bool use_is_expected(const Doubts *doubts, const Use *use);
bool use_is_only_possible(const Doubts *doubts, const Use *use);

/* Whether the copy travels with other kinds of object, so that each use which meets it may be meant
 * for those. */
bool copy_is_picked(Doubts *doubts, const Object *copy);

/* The same, but only where an atom takes it from a tuple or a table. */
bool copy_is_stored(Doubts *doubts, const Object *copy);

/* Whether several tuples come to the atom that dataizes these elements. */
bool elements_are_mixed(Doubts *doubts, const Use *use);

#endif
