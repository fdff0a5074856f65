/* Paths as text; nothing here looks at a file. `separator` tells the style: a backslash means
 * Windows, whose paths may start with a drive, or with two separators, a server and a share, and
 * take a slash for a backslash. */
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

/* Leaves the normalizing to the caller. */
EoValue eo_path_resolved(Eo *eo, EoSpan other, EoSpan path, EoSpan separator);

#endif
