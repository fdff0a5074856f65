/* Writing and reading text by a format. */
#ifndef EO_ATOMS_FORMAT_H
#define EO_ATOMS_FORMAT_H

#include "eo/data.h"

/* Dataizes the elements of `tuple` that the format names, each time that it names them. */
EoValue eo_sprintf(Eo *eo, EoSpan format, EoValue tuple);

/* The same, but `%d` fails on a number that is no 64-bit integer even without its fraction. */
EoValue eo_printf(Eo *eo, EoSpan format, EoValue tuple);

/* The tuple of the fields at the first place where the format fits; empty if there is none. */
EoValue eo_sscanf(Eo *eo, EoSpan format, EoSpan text);

/* The same, but the format must fit at the start. */
EoValue eo_scanf(Eo *eo, EoSpan format, EoSpan text);

/* The first number in a text. */
double eo_scan_number(Eo *eo, EoSpan text);

/* A finite number with so many digits after the point, and without a sign if all are zeros. */
EoValue eo_numeral_fixed(Eo *eo, double number, double places);
EoValue eo_numeral_whole(Eo *eo, double number);

/* Six digits after the point, and a power of ten that is not negative. */
EoValue eo_numeral_scientific(Eo *eo, double number);

#endif
