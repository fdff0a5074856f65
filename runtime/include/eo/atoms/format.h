/* Writing and reading text by a format. */
#ifndef EO_ATOMS_FORMAT_H
#define EO_ATOMS_FORMAT_H

#include "eo/data.h"

/* Dataizes the elements of `tuple` that the format names, each time that it names them. `%d` fails
 * on a number that is no 64-bit integer even without its fraction. */
EoValue eo_printf(Eo *eo, EoSpan format, EoValue tuple);

/* The tuple of the fields where the format fits: at the start or, if it `searches`, at the first
 * place that will do. It is empty if there is no such place. */
EoValue eo_scanf(Eo *eo, EoSpan format, EoSpan text, bool searches);

/* The number that is all of a text or, if it `searches`, the first in it; NaN if there is none. */
double eo_scan_number(Eo *eo, EoSpan text, bool searches);

/* A finite number with so many digits after the point, and without a sign if rounding has left only
 * zeros. */
EoValue eo_numeral_fixed(Eo *eo, double number, double places);

/* Six digits after the point, and a power of ten that is not negative. */
EoValue eo_numeral_scientific(Eo *eo, double number);

#endif
