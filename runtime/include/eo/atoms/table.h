/* Persistent hash tables, which `map` and `set` are made of. A key is known by its *name*: bytes.
 * Keys and values themselves stay lazy.
 *
 * A table is a tuple whose only element is the table itself. Whoever takes that head holds the
 * table alone, and not the atom, through whose operands every older table would stay alive. */
#ifndef EO_ATOMS_TABLE_H
#define EO_ATOMS_TABLE_H

#include "eo/actors.h"

/* Only table.c makes tuples of this layout, so a program cannot forge a table. */
extern const EoLayout eo_table_layout;

static inline bool eo_is_table(EoValue tuple) {
  return eo_object(tuple)->layout == &eo_table_layout;
}

static inline void eo_require_table(Eo *eo, EoValue tuple) {
  if (EO_UNLIKELY(!eo_is_table(tuple))) eo_fail(eo, "this is not the table of a map");
}

static inline bool eo_table_can_find(EoValue table, EoValue name) {
  (void)name;
  return eo_is_table(table);
}

static inline bool eo_table_can_put(EoValue table, EoValue name, EoValue key, EoValue value) {
  (void)key;
  (void)value;
  return eo_table_can_find(table, name);
}

/* Takes three tuples of one length. Of the keys that share a name the first stays or, if it
 * `replaces`, the last, in its own place. */
EoValue eo_table_build(Eo *eo, EoValue names, EoValue keys, EoValue values, bool replaces);

static inline EoValue eo_table_of(Eo *eo, EoValue names, EoValue keys, EoValue values) {
  return eo_table_build(eo, names, keys, values, false);
}

/* The key becomes the last in order, even if it replaces another. */
EoValue eo_table_with(Eo *eo, EoValue table, EoValue name, EoValue key, EoValue value);
EoValue eo_table_without(Eo *eo, EoValue table, EoValue name);

/* A tuple of the value, or the empty one. */
EoValue eo_table_find(Eo *eo, EoValue table, EoValue name);
bool eo_table_has(Eo *eo, EoValue table, EoValue name);

/* The size lies just past the end of the tuple. */
static inline double eo_table_size(Eo *eo, EoValue table) {
  eo_require_table(eo, table);
  return eo_unbox(eo_elements(table)[1]);
}

/* Tuples, in the order in which the keys came. */
EoValue eo_table_keys(Eo *eo, EoValue table);
EoValue eo_table_values(Eo *eo, EoValue table);

/* Gives what may take the place of a lazy value. `before` is what was in that place, or 0. */
typedef EoValue EoRevision(Eo *eo, EoValue lazy, EoValue before, int depth);

/* Revises the keys and values in place, except those that come from `before`, if it is a table. */
void eo_table_revise(Eo *eo, EoValue table, EoValue before, EoRevision *revise, int depth);

/* The polynomial hash of `hash-code-of`. Tables do not use it: it collides too easily. */
double eo_hash_code(EoSpan bytes);

#endif
