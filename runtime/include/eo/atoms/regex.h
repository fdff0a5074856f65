/* Regular expressions, written `/pattern/flags`. Only a program that calls these needs PCRE2. */
#ifndef EO_ATOMS_REGEX_H
#define EO_ATOMS_REGEX_H

#include "eo/data.h"

/* The string that says why the expression, which is data, does not compile; empty if it does. */
EoValue eo_regex_fault(Eo *eo, EoValue expression);

/* The first match at or after a position or, if it `is_whole`, one of all the text from there: a
 * tuple of where it starts, where it ends, and the tuple of its groups. Without one, the empty
 * tuple. Positions count characters. */
EoValue eo_regex_find(Eo *eo, EoValue expression, EoValue text, double start, bool is_whole);

#endif
