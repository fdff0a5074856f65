/* What EO 0.28 does to whole objects: `!`, `'`, `<`, and evaluating one anew. */
#ifndef EO_ATOMS_OBJECTS_H
#define EO_ATOMS_OBJECTS_H

#include "eo/actors.h"

/* An object with the same attributes, in whose chain of decoratees each atom runs once. */
EoValue eo_constant(Eo *eo, EoValue object);

/* The copy of a memory or a cage starts from what the original holds. */
EoValue eo_copy(Eo *eo, EoValue object);

/* The decoratee of a new copy of a formation that has one void. */
EoValue eo_live(Eo *eo, EoValue recipe);

/* The result of an atom without voids; any other object itself. */
EoValue eo_outcome(Eo *eo, EoValue object);

/* For a top-level formation without voids, the first copy that came here; else the object. */
EoValue eo_singleton(Eo *eo, EoValue object);

/* A positive number that no other object has. Equal literals count as one object. */
int64_t eo_vertex(Eo *eo, EoValue object);

/* The name of an object's formation and of its attributes, for a person. */
EoValue eo_outline(Eo *eo, EoValue object);

#endif
