/* What makes a value of a refusal by an atom of files.h or streams.h. */
#ifndef EO_ATOMS_ATTEMPTS_H
#define EO_ATOMS_ATTEMPTS_H

#include "eo/data.h"

/* Dataizes the tuple `operands`, and then the lazy `action`. If that reads only those, and they are
 * constants, the only failure that is caught is its own. Gives a tuple of two: whether it was done,
 * and then its data or the message of the refusal. */
EoValue eo_outcome_of(Eo *eo, EoValue operands, EoValue action);

#endif
