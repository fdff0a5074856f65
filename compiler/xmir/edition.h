/* The editions of EO. An edition is a list of passes, a library, and the names of the library
 * objects that the compiler itself has to know. */
#ifndef EOC_XMIR_EDITION_H
#define EOC_XMIR_EDITION_H

#include <stddef.h>

/* The library object that stands for a literal or a truth value. */
typedef struct Role {
  const char *name;   /* "number" */
  const char *object; /* "org.eolang.number" */
} Role;

typedef struct Edition {
  const char *name;          /* "0.58" */
  const char *library;       /* its folder under stdlib-eo/ */
  const char *home;          /* the package of a name that nothing else defines */
  const char *const *passes; /* names from the table of passes, in order, then NULL */
  const Role *roles;         /* ends with a zeroed Role */
} Edition;

/* The editions in the order in which they are tried on a program; NULL past the last. */
const Edition *edition_at(size_t index);

/* NULL if no edition has this name. */
const Edition *edition_find(const char *name);

/* The full name of the object that plays a role, or NULL if none does. */
const char *edition_role(const Edition *edition, const char *role);

#endif
