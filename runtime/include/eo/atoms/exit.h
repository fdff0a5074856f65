/* Ending the program from anywhere in it. */
#ifndef EO_ATOMS_EXIT_H
#define EO_ATOMS_EXIT_H

#include "eo/data.h"

/* Never returns. It unwinds as an interrupt does, which closes files and which EO cannot catch.
 * Only the main() of an executable makes a status of that; to a host or a test it is a failure. */
bool eo_exit(Eo *eo, double status);

#endif
