/* The lines of the open file with a handle, or of the standard input if that is negative. A line is
 * a string without its "\n" or "\r\n", and a byte-order mark before the first is dropped.
 *
 * These loops are in C since one in EO keeps its first few thousand turns, with all that they read.
 */
#ifndef EO_ATOMS_LINES_H
#define EO_ATOMS_LINES_H

#include "eo/data.h"

/* A tuple of them. */
EoValue eo_lines_all(Eo *eo, double handle);

/* Dataizes what `func` gives for each. */
bool eo_lines_each(Eo *eo, double handle, EoValue func);

/* A tuple of one element: what `func` gives for its own last result and the last line. */
EoValue eo_lines_fold(Eo *eo, double handle, EoValue start, EoValue func);

#endif
