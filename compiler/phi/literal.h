/* Numbers, strings and tuples, which in the calculus are copies of an edition's objects. */
#ifndef EOC_PHI_LITERAL_H
#define EOC_PHI_LITERAL_H

#include "phi/term.h"
#include "support/text.h"

typedef struct PhiLiterals {
  Arena *arena;
  const Edition *edition;
} PhiLiterals;

/* Φ.bytes(⟦Δ ⤍ data⟧) for the role "bytes", and that as the argument of any other role. */
Phi *phi_literal(PhiLiterals literals, const char *role, PhiData data);

/* The data of a term that phi_literal could have made, or NULL. */
const PhiData *phi_literal_data(PhiLiterals literals, const char *role, const Phi *term);

Phi *phi_number(PhiLiterals literals, double number);

/* The data of a finite number, the only kind that has a notation; else NULL. */
const PhiData *phi_number_data(PhiLiterals literals, const Phi *term);

Phi *phi_tuple(PhiLiterals literals, Phi *const *items, size_t count);

/* The items of a term that phi_tuple could have made. Returns false for any other. */
bool phi_tuple_items(PhiLiterals literals, const Phi *term, PhiGroup *items);

/* Whether the term is the path of the object that plays the role. */
bool phi_is_role(PhiLiterals literals, const char *role, const Phi *term);

/* A double is its eight bytes, big-endian. */
PhiData phi_data_of_number(Arena *arena, double number);
double phi_number_of_data(PhiData data);

/* The notation `--`, `2A-` or `2A-2B`. */
PhiData phi_data_read(Arena *arena, const char *text, size_t length);
void phi_data_write(Text *text, PhiData data);

#endif
