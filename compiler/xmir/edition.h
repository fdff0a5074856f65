/* The editions of EO. An edition is a list of passes, a library, and the names of the library
 * objects that the compiler itself has to know. The library of an overlay is that of its base,
 * renamed, with the objects of its own folder laid over it. */
#ifndef EOC_XMIR_EDITION_H
#define EOC_XMIR_EDITION_H

#include <stdbool.h>
#include <stddef.h>

#include "support/arena.h"
#include "xmir/release.h"

/* The library object that stands for a literal or a truth value. */
typedef struct Role {
  const char *name;   /* "number" */
  const char *object; /* "org.eolang.number" */
} Role;

/* What an overlay calls an object, a package or an attribute of its base. */
typedef struct Rename {
  const char *from, *to;
} Rename;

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
#define RULE_RECEIVERS                                                                             \
  "receivers" /* a member has its receiver as `^`, and not in its first void                       \
               */
#define RULE_SEVERAL_OBJECTS "several-objects" /* in a file, whose last one is its entry */

typedef struct Edition {
  const char *name;    /* "0.58"; also that of its folder under stdlib-eo/ */
  Release first, last; /* those that it compiles */
  const char *base;    /* the edition that its library is laid over, or NULL */
  /* Each is NULL, or ends with a zeroed Rename. The first row that fits a name counts. */
  const Rename *renamed_objects, *renamed_attributes;
  const char *home;          /* the package of a name that nothing else defines */
  const char *former_home;   /* what its first releases called `home`, or NULL */
  const char *suite_meta;    /* makes every top-level object of a file a test; or NULL */
  const char *const *passes; /* names from the table of passes, in order, then NULL */
  const Role *roles;         /* ends with a zeroed Role */
  const char *const *rules;  /* names of the rules above that hold in it, then NULL */
  /* Members that need a library of the system. They become attributes only in the programs that
   * dispatch on their names, since every program links the attributes of `string`. Ends with NULL.
   */
  const char *const *on_demand;
  /* Words that speak for it where a program has mistakes in every edition. Ends with NULL. */
  const char *const *marks;
  bool is_lenient; /* it takes much that is a mistake elsewhere, so it needs one of its marks */
  const char *fallback_prefix; /* of the names of voids that are meant to stay empty, or NULL */
} Edition;

/* The editions in the order in which they are tried on a program; NULL past the last. */
const Edition *edition_at(size_t index);

/* The edition that compiles a release, or NULL. The name of an edition is such a release. */
const Edition *edition_of_release(Release release);
const Edition *edition_find(const char *release);

/* What edition_find takes, in words. */
#define KNOWN_RELEASES "a release from 0.49 on, such as 0.58.2 or 0.62, or one from 0.23 to 0.28"

/* Whether two editions have their libraries from one base. */
bool edition_is_akin(const Edition *edition, const Edition *other);

/* The full name of the object that plays a role, or NULL if none does. */
const char *edition_role(const Edition *edition, const char *role);

/* What an edition calls an object, or an attribute, that its base has by this name. */
const char *edition_object(const Edition *edition, const char *name, Arena *arena);
const char *edition_attribute(const Edition *edition, const char *name);

bool edition_has_rule(const Edition *edition, const char *rule);

#endif
