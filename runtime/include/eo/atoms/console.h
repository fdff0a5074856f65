/* The standard streams. */
#ifndef EO_ATOMS_CONSOLE_H
#define EO_ATOMS_CONSOLE_H

#include "eo/data.h"

bool eo_console_write(Eo *eo, EoSpan bytes);

/* Hands what has been written to the system. It precedes whatever could wait for, or be ordered
 * with, the output: reading, any system call that the program makes, and the end. */
void eo_console_flush(Eo *eo);

#endif
