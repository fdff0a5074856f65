/* Evaluating the state of a fold, which would otherwise hold all the states before it. */
#ifndef EO_ACTORS_SETTLING_H
#define EO_ACTORS_SETTLING_H

#include "eo/actors.h"

/* Evaluates the decoratee of a step, its voids, the elements of tuples and the keys and values of
 * tables, to a limited depth, and puts its result in the place of each call that nothing can tell
 * from that. What it shares with `before`, which has been settled, is not looked at again. */
EoValue eo_settle_result(Eo *eo, EoValue step, EoValue before);

/* The same for a first state, which somebody else holds. The result is a copy, so that the
 * original does not remember the attributes that lead to the later states. */
EoValue eo_settle_first(Eo *eo, EoValue lazy);

#endif
