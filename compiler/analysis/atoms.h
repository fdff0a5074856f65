/* One run of an atom on abstract objects. */
#ifndef EOC_ANALYSIS_ATOMS_H
#define EOC_ANALYSIS_ATOMS_H

#include "analysis/graph.h"

/* One copy of an atom. */
typedef struct Run {
  const Atom *atom;
  Object *self;
  Node **operands; /* NULL for data; for a `tuple`, the native tuples that it is read as */
  Node *result;
} Run;

static inline bool type_is_data(AtomType type) { return type <= TYPE_DATA; }

static inline Place operand_place(const Run *run, size_t index) {
  return (Place){run->atom->operands.items[index].value, run->self};
}

/* What the atom makes goes by the application that made the atom, so that two uses stay apart. */
static inline Place making_place(const Run *run) {
  return (Place){run->self->is.creator, run->self};
}

/* Does what the `flow` of the signature says. */
void run_flow(Graph *graph, const Run *run);

/* The tuples that the runtime reads the objects as. */
Node *read_tuple(Graph *graph, Node *subject, const Run *run);

/* Puts the elements of the tuples, as they are when taken, into the target. */
void take_elements(Graph *graph, Node *tuples, Node *target);

#endif
