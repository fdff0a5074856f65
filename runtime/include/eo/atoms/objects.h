/* What EO 0.28 does to whole objects: `!`, `'`, `<`, and evaluating one anew. */
#ifndef EO_ATOMS_OBJECTS_H
#define EO_ATOMS_OBJECTS_H

#include "eo/actors.h"

/* An object with the same attributes, in whose chain of decoratees each atom runs once. */
EoValue eo_constant(Eo *eo, EoValue object);

/* The copy of a memory or a cage starts from what the original holds. */
EoValue eo_copy(Eo *eo, EoValue object);

/* The first object among the decoratees that has the attribute which the first void of `namer` is
 * named after, or else the last one. */
EoValue eo_holder_of(Eo *eo, EoValue object, EoValue namer);

/* Whether the object is data, or a copy of the same formation as an element of the lazy tuple. */
bool eo_is_calculator(Eo *eo, EoValue object, EoValue lazy);

/* For an atom that does all its work in resolving its operand anew. */
EoValue eo_renew(Eo *eo, EoValue object);

/* The body as a loop runs it: its attribute `looped…`, if it has that itself. */
EoValue eo_looped(Eo *eo, EoValue body);

/* The result of an atom without voids; any other object itself. */
EoValue eo_outcome(Eo *eo, EoValue object);

/* What the lazy value was that came here first with this name. */
EoValue eo_shared(Eo *eo, EoValue name, EoValue lazy);

/* A positive number that no other object has. Equal literals count as one object. */
int64_t eo_vertex(Eo *eo, EoValue object);

/* The name of an object's formation and of its attributes, for a person. */
EoValue eo_outline(Eo *eo, EoValue object);

#endif
