/* Regular expressions, written `/pattern/flags`. Only a program that calls these needs PCRE2. */
#ifndef EO_ATOMS_REGEX_H
#define EO_ATOMS_REGEX_H

#include "eo/data.h"

/* Returns the expression, which is data, or fails if it does not compile. */
EoValue eo_regex_check(Eo *eo, EoValue expression);

/* The string that says why it does not compile; it is empty if it does. */
EoValue eo_regex_fault(Eo *eo, EoValue expression);

/* The first match at or after a position: a tuple of where it starts, where it ends, and the tuple
 * of its groups. Without one, the empty tuple. Positions count characters. */
EoValue eo_regex_find(Eo *eo, EoValue expression, EoValue text, double start);

#endif
