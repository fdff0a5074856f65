/* Paths as text; nothing here looks at a file. `separator` tells the style: a backslash means
 * Windows, whose paths may start with a drive and take a slash for a backslash. */
#ifndef EO_ATOMS_PATHS_H
#define EO_ATOMS_PATHS_H

#include "eo/data.h"

/* The path with only the style's own separator. */
EoValue eo_path_spelled(Eo *eo, EoSpan path, EoSpan separator);

/* The rest take a path that is spelled so. */
bool eo_path_is_absolute(EoSpan path, EoSpan separator);
EoValue eo_path_normalized(Eo *eo, EoSpan path, EoSpan separator);
EoValue eo_path_basename(Eo *eo, EoSpan path, EoSpan separator);
EoValue eo_path_extname(Eo *eo, EoSpan path, EoSpan separator);
EoValue eo_path_dirname(Eo *eo, EoSpan path, EoSpan separator);
EoValue eo_path_drive(Eo *eo, EoSpan path, EoSpan separator);

/* eo_path_normalized that is never empty, and keeps a `..` that follows a bare drive. */
EoValue eo_path_simplified(Eo *eo, EoSpan path, EoSpan separator);

/* eo_path_extname for which the dot that starts a name, and `..`, start no extension. */
EoValue eo_path_suffix(Eo *eo, EoSpan path, EoSpan separator);

/* eo_path_dirname that gives `.` for a lone name, and the top for a name in the top. */
EoValue eo_path_parent(Eo *eo, EoSpan path, EoSpan separator);

/* These two leave the normalizing to the caller. */
EoValue eo_path_resolved(Eo *eo, EoSpan other, EoSpan path, EoSpan separator);
EoValue eo_path_joined(Eo *eo, EoValue parts, EoSpan separator);

#endif
