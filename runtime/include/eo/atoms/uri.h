/* The components of a URI reference, as RFC 3986 splits one. Nothing is validated or decoded, and a
 * component that is absent is empty. */
#ifndef EO_ATOMS_URI_H
#define EO_ATOMS_URI_H

#include "eo/data.h"

EoValue eo_uri_scheme(Eo *eo, EoSpan text);
EoValue eo_uri_authority(Eo *eo, EoSpan text);
EoValue eo_uri_userinfo(Eo *eo, EoSpan text);
EoValue eo_uri_host(Eo *eo, EoSpan text);
EoValue eo_uri_port(Eo *eo, EoSpan text);
EoValue eo_uri_path(Eo *eo, EoSpan text);
EoValue eo_uri_query(Eo *eo, EoSpan text);
EoValue eo_uri_fragment(Eo *eo, EoSpan text);

#endif
