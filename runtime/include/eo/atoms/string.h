/* The methods of strings. They take data, and count in characters. */
#ifndef EO_ATOMS_STRING_H
#define EO_ATOMS_STRING_H

#include "eo/data.h"

double eo_string_length(Eo *eo, EoValue string);
EoValue eo_string_slice(Eo *eo, double start, double length, EoValue string);

/* The position that an index stands for; a negative one counts from the end. */
double eo_string_position(Eo *eo, double index, double length);

/* The length, or -1 unless the string is all UTF-8. */
double eo_string_valid_length(Eo *eo, EoValue string);

/* Whether the string has `length` characters from position `start`. */
bool eo_string_holds(Eo *eo, double start, double length, EoValue string);

#endif
