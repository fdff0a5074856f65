/* Files and directories by their paths. */
#ifndef EO_ATOMS_FILES_H
#define EO_ATOMS_FILES_H

#include "eo/data.h"

/* What cannot be reached does not exist, and has no bytes. A symbolic link exists wherever it
 * leads, unless the question `follows` it. */
bool eo_file_exists(Eo *eo, EoSpan path, bool follows);
bool eo_file_is_link(Eo *eo, EoSpan path);
bool eo_file_is_directory(Eo *eo, EoSpan path);
double eo_file_size(Eo *eo, EoSpan path);

/* These do nothing if there is nothing to do, and give true. */
bool eo_file_touch(Eo *eo, EoSpan path);
bool eo_file_delete(Eo *eo, EoSpan path);
bool eo_directory_make(Eo *eo, EoSpan path);
bool eo_directory_delete(Eo *eo, EoSpan path);

/* Gives `target`. Another file there is a failure, unless it `replaces` that within one file
 * system. */
EoValue eo_file_move(Eo *eo, EoSpan target, EoSpan path, bool replaces);

/* The absolute paths of what is in the tree of the directory and matches `glob`: by its path from
 * there or, if it `takes_absolute`, by either path. */
EoValue eo_directory_walk(Eo *eo, EoSpan path, EoSpan glob, bool takes_absolute);

/* The names of what is directly in the directory, sorted. */
EoValue eo_directory_names(Eo *eo, EoSpan path);

/* The absolute path of a new, empty file, which is deleted when the instance closes. */
EoValue eo_temporary_file(Eo *eo, EoSpan directory);
EoValue eo_temporary_directory(Eo *eo);

#endif
