/* Typed data to text, in the formats of Java. */
#ifndef EO_ATOMS_PRINTF_H
#define EO_ATOMS_PRINTF_H

#include "eo/data.h"

EoValue eo_sprintf_typed(Eo *eo, EoSpan format, EoValue tuple);

#endif
