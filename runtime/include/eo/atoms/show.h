/* Objects as text for a person. */
#ifndef EO_ATOMS_SHOW_H
#define EO_ATOMS_SHOW_H

#include "eo/data.h"

/* A string that shows the object, which is evaluated as far as that takes. A part that fails is
 * shown as its error, and so is the whole if it `shows_failure`. */
EoValue eo_show(Eo *eo, EoValue lazy, bool shows_failure);

#endif
