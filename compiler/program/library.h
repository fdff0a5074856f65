/* An edition's standard library, as the compiler reads it.
 *
 * The library's folder holds one file of core XMIR per unit, with globals resolved and without
 * tests, and an `index` with a line per unit: its name, a tab, and the path of its source. A build
 * reads the index, and then only the units that it asks for. */
#ifndef EOC_PROGRAM_LIBRARY_H
#define EOC_PROGRAM_LIBRARY_H

#include "program/program.h"
#include "support/map.h"

typedef struct Library {
  const char *folder;
  Strings names;
  Map units; /* a Unit gets its definition on first request */
  Arena trees;
} Library;

/* Reads the index. Returns false after reporting an error. A zeroed Library is an empty one. */
bool library_open(Library *library, const char *folder, Diagnostics *diagnostics);
void library_close(Library *library);

bool library_has(const Library *library, const char *name);

/* Whether any object in the library has an attribute of this name. It reads them all. */
bool library_defines(Library *library, const char *name, Arena *arena);

/* NULL if there is no such unit, or after reporting that its file is damaged. */
const Unit *library_unit(Library *library, const char *name, Diagnostics *diagnostics);

/* Writes the program's own units as a library. Returns false after reporting an error. */
bool library_write(const Program *program, const char *folder, Diagnostics *diagnostics);

#endif
