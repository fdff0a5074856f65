/* Files and directories by their paths. */
#ifndef EO_ATOMS_FILES_H
#define EO_ATOMS_FILES_H

#include "eo/data.h"

/* What cannot be reached does not exist, and has no bytes. */
bool eo_file_exists(Eo *eo, EoSpan path);
bool eo_file_is_directory(Eo *eo, EoSpan path);
double eo_file_size(Eo *eo, EoSpan path);

/* eo_file_exists, except that an empty path does not name the working directory. */
bool eo_file_is_named(Eo *eo, EoSpan path);
bool eo_file_is_link(Eo *eo, EoSpan path);

/* These do nothing if there is nothing to do, and give true. */
bool eo_file_touch(Eo *eo, EoSpan path);
bool eo_file_delete(Eo *eo, EoSpan path);
bool eo_directory_make(Eo *eo, EoSpan path);
bool eo_directory_delete(Eo *eo, EoSpan path);

/* Gives `target`, where there must be no other file yet. */
EoValue eo_file_move(Eo *eo, EoSpan target, EoSpan path);

/* Replaces a file at `target`, if both are in one file system. */
EoValue eo_file_move_over(Eo *eo, EoSpan target, EoSpan path);

/* The absolute paths that match `glob`, among that of the directory and of all that is in it. */
EoValue eo_directory_walk(Eo *eo, EoSpan path, EoSpan glob);

/* The same, but `glob` is matched against what follows the directory and its slash. */
EoValue eo_directory_search(Eo *eo, EoSpan path, EoSpan glob);

/* The names of what is directly in the directory, sorted. */
EoValue eo_directory_names(Eo *eo, EoSpan path);

/* The absolute path of a new, empty file, which is deleted when the instance closes. */
EoValue eo_temporary_file(Eo *eo, EoSpan directory);
EoValue eo_temporary_directory(Eo *eo);

#endif
