/* Sequences and errors. */
#ifndef EO_ATOMS_CONTROL_H
#define EO_ATOMS_CONTROL_H

#include "eo/actors.h"

EoValue eo_seq(Eo *eo, EoValue steps);
EoValue eo_error(Eo *eo, EoValue payload);

/* All three are lazy. */
EoValue eo_try(Eo *eo, EoValue body, EoValue catcher, EoValue last);

#endif
