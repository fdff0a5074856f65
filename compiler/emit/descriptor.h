/* The EoForm of a formation, for either path. */
#ifndef EOC_EMIT_DESCRIPTOR_H
#define EOC_EMIT_DESCRIPTOR_H

#include "emit/output.h"

/* An EoAttribute. Its functions and forms are C expressions, or NULL. */
typedef struct Row {
  const Name *name;
  int slot;
  const char *resolver, *form;
  bool is_listed; /* in the table by name */
} Row;

typedef struct Descriptor {
  const Formation *formation;
  const char *symbol;
  bool is_static;
  VECTOR(Row) rows;
  size_t count; /* of the rows that can be taken by their position */
  size_t voids, slots;
  int decoratee_slot, decoratee_row; /* or -1 */
  int alias_slot; /* of the void that the decoratee is just another name for, plus one */
  const char *atom, *family, *shortcut;
} Descriptor;

void write_descriptor(Output *output, const Descriptor *descriptor);

#endif
