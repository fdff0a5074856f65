/* Writing and reading text by a format. */
#ifndef EO_ATOMS_FORMAT_H
#define EO_ATOMS_FORMAT_H

#include "eo/data.h"

/* Dataizes the elements of `tuple` that the format names, each time that it names them. */
EoValue eo_sprintf(Eo *eo, EoSpan format, EoValue tuple);

/* The tuple of the fields at the first place where the format fits; empty if there is none. */
EoValue eo_sscanf(Eo *eo, EoSpan format, EoSpan text);

/* The first number in a text. */
double eo_scan_number(Eo *eo, EoSpan text);

#endif
