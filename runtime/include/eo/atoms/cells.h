/* Mutable state on the collected heap. A cell is a tuple of one element that changes in place, and
 * a buffer is such a tuple of bytes that do. Neither is ever handed to the program. */
#ifndef EO_ATOMS_CELLS_H
#define EO_ATOMS_CELLS_H

#include "eo/actors.h"

EoValue eo_cell_new(Eo *eo, EoValue lazy);
EoValue eo_cell_read(Eo *eo, EoValue cell);
bool eo_cell_put(Eo *eo, EoValue cell, EoValue lazy);

/* Returns what the cell held before. */
EoValue eo_cell_swap(Eo *eo, EoValue cell, EoValue lazy);

/* Puts the datum of an object, and returns that. */
EoValue eo_cell_put_datum(Eo *eo, EoValue cell, EoValue object);

/* It starts as zeros. */
EoValue eo_buffer_new(Eo *eo, int64_t size);
EoValue eo_buffer_read(Eo *eo, EoValue buffer, int64_t position, int64_t size);
bool eo_buffer_write(Eo *eo, EoValue buffer, int64_t position, EoSpan bytes);

#endif
