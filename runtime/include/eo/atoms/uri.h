/* URI references, as RFC 3986 splits them. */
#ifndef EO_ATOMS_URI_H
#define EO_ATOMS_URI_H

#include "eo/data.h"

/* The tuple of the scheme, authority, userinfo, host, port, path, query and fragment. Nothing is
 * decoded. A component that is absent is empty, and so is a scheme or a port that is malformed. */
EoValue eo_uri_components(Eo *eo, EoSpan text);

#endif
