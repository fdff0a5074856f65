/* The editions of EO. An edition is a list of passes, a library, and the names of the library
 * objects that the compiler itself has to know. */
#ifndef EOC_XMIR_EDITION_H
#define EOC_XMIR_EDITION_H

#include <stdbool.h>
#include <stddef.h>

/* The library object that stands for a literal or a truth value. */
typedef struct Role {
  const char *name;   /* "number" */
  const char *object; /* "org.eolang.number" */
} Role;

/* Where a shared pass or the loader serves editions that disagree, it asks for a rule. A stylesheet
 * gets each rule that holds as a parameter of that name:
 *
 *   tests-last        tests follow the attributes that floated up
 *   numbered-methods  published XMIR numbers the arguments of `.method` too
 *   marked-failures   a test must fail if it has `->`, and not if its name starts with `throws` */
#define RULE_NEXT_VOID "next-void" /* an argument by position passes over voids that are filled */
#define RULE_SHALLOW "shallow-copies"     /* a copy shares what is in its voids with the original */
#define RULE_SIBLINGS "siblings-in-scope" /* a bare name may be an object of the file's package */
#define RULE_MEMBERS "members"            /* the objects of package `a` are attributes of `a` */
#define RULE_JUNIT "junit" /* in a file with `+junit`, every top-level object is a test */
#define RULE_SEVERAL_OBJECTS "several-objects" /* in a file, whose last one is its entry */

typedef struct Edition {
  const char *name;          /* "0.58" */
  const char *library;       /* its folder under stdlib-eo/ */
  const char *home;          /* the package of a name that nothing else defines */
  const char *const *passes; /* names from the table of passes, in order, then NULL */
  const Role *roles;         /* ends with a zeroed Role */
  const char *const *rules;  /* names of the rules above that hold in it, then NULL */
  /* Members that need a library of the system. They become attributes only in the programs that
   * dispatch on their names, since every program links the attributes of `string`. Ends with NULL.
   */
  const char *const *on_demand;
  /* If there are any, a faulty program is taken for this edition only if it has one of these words.
   * That keeps a lenient syntax from claiming the mistakes of other editions. Ends with NULL. */
  const char *const *marks;
  const char *fallback_prefix; /* of the names of voids that are meant to stay empty, or NULL */
} Edition;

/* The editions in the order in which they are tried on a program; NULL past the last. */
const Edition *edition_at(size_t index);

/* NULL if no edition has this name. */
const Edition *edition_find(const char *name);

/* The full name of the object that plays a role, or NULL if none does. */
const char *edition_role(const Edition *edition, const char *role);

bool edition_has_rule(const Edition *edition, const char *rule);

#endif
