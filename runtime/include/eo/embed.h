/* Where generated code meets C that was written on <eo.h>. */
#ifndef EO_EMBED_H
#define EO_EMBED_H

#include "eo/instance.h"

/* Every libeo must be able to read `roles->abi` of any library. */
struct EoLibrary {
  const EoRoles *roles;
};

/* A top-level object: `layout` is that of its EoForm, or else of an EoCode that resolves it. */
EoRef eo_export(Eo *eo, const EoLibrary *library, const EoLayout *layout);

/* Runs the C function of an atom for one of its copies, and gives the result, resolved. */
EoValue eo_call_atom(Eo *eo, EoAtom function, EoValue self);

#endif
