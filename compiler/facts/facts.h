/* What lowering needs to know of a whole program, summed up from its flow graph.
 *
 * The runtime keeps every copy that a program makes, and walks through it to its decoratee at each
 * use. Optimized code *passes* a copy that nothing can tell from its decoratee: it goes on to the
 * decoratee at once, and stores that. So a value is *reduced*: data, a tuple, or a copy that has to
 * be kept. The facts say which copies those are, and what can arrive where once the rest are gone.
 */
#ifndef EOC_FACTS_FACTS_H
#define EOC_FACTS_FACTS_H

#include "ir/ir.h"
#include "ir/kinds.h"

typedef struct Facts Facts;

/* Copies of a formation that share their code. Those of a user's formation are one class. Those of
 * the library are a class for each place that uses them, so two loops do not meet in `while`. */
typedef struct Class {
  size_t id;
  const Formation *formation; /* NULL for the package, which is ξ at the top level */
  const Expr *site;           /* the user's expression that a class of the library serves */
  bool is_native;             /* its members are data or tuples */
  bool is_exposed;            /* its own code, or a child, may hand on the copy itself */
  bool is_public;             /* the runtime takes its attributes by their names */
  bool is_handled;            /* the runtime may copy what is in its voids */
  uint64_t reused;            /* the slots that its code may read more than once */
  uint64_t needed;            /* the slots that anything reads */
} Class;

typedef VECTOR(const Class *) Classes;

/* The masks of slots have this many bits. A formation with more is *wide*. */
enum { MASKED_SLOTS = 64 };

static inline uint64_t slot_bit(int slot) { return slot < MASKED_SLOTS ? UINT64_C(1) << slot : 0; }

typedef struct FormationFacts {
  uint64_t nested;    /* the slots that the formations within it read */
  bool is_handled;    /* the runtime makes, copies or looks into copies of it */
  bool is_mirrored;   /* the runtime may put something else in the place of its decoratee */
  bool is_identified; /* the program may ask which copy it has */
  bool is_orphaned;   /* it has no name, and adopting a copy makes a difference that can be seen */
  bool shows_parent;  /* a copy may be asked for its parent where the text does not show it */
} FormationFacts;

enum { LISTED_CLASSES = 6 };

/* The reduced values that can arrive somewhere. */
typedef struct Arrivals {
  Kinds kinds;
  const Class *classes[LISTED_CLASSES]; /* of the records */
  size_t count;
  bool has_more;    /* there are records that the list lacks */
  bool has_orphan;  /* one may have to be adopted */
  bool has_effects; /* walking from one to its data may have an effect each time */
} Arrivals;

/* The copies of one class that an expression makes. */
typedef struct Creation {
  const Class *class;
  bool is_passed;   /* none has to be kept */
  bool is_walked;   /* something goes on from one to its decoratee */
  bool is_observed; /* one can be told from its decoratee, even when nothing has an effect */
} Creation;

/* A formation that can turn out to have the attribute of a dispatch, or be applied. */
typedef struct Holder {
  const Formation *formation;
  const Class *native; /* if data or tuples are among them */
  Classes classes;     /* of the copies */
  bool may_be_empty;   /* the attribute is a void that one lacks; a bottom has no cause */
  bool may_be_filled;  /* one that is applied has a void filled already */
} Holder;

typedef struct Holders {
  VECTOR(Holder) list;
  bool may_miss;    /* something arrives that is none of them */
  bool has_unknown; /* an object from C arrives, so all that do are left to the runtime */
} Holders;

/* Roots are outside any formation. ξ is a tuple of strings in them. NULL if over the budget, or
 * if the program asks for the identity of a tuple. */
Facts *facts_gather(Ir *ir, const Expr *const *roots, size_t count);

size_t facts_class_count(const Facts *facts);
const Class *facts_root_class(const Facts *facts);
const Class *facts_package_class(const Facts *facts);
const FormationFacts *facts_of_formation(const Facts *facts, const Formation *formation);

/* Below, the class is that of ξ. */

bool facts_evaluates(Facts *facts, const Class *class, const Expr *expr);
Arrivals facts_arrivals(Facts *facts, const Class *class, const Expr *expr);

/* Of a dispatch, of an application, or of an attribute by its position. */
Holders facts_holders(Facts *facts, const Class *class, const Expr *expr);

/* The expression is NULL for a copy that a walk through decoratees, or the runtime, makes. The
 * class of the result is NULL if there is no such copy. */
Creation facts_creation(Facts *facts, const Class *class, const Expr *expr,
                        const Formation *formation);

/* Whether a read of an attribute may have to adopt what it finds, in any class. */
bool facts_may_adopt(const Facts *facts, const Expr *expr);

/* Whether the value of an argument or attribute may need an earlier value of the same. */
bool facts_accumulates(Facts *facts, const Class *class, const Expr *expr);

/* Whether anything walks from a copy to its decoratee, and what that is. */
bool facts_is_walked(const Facts *facts, const Class *class);
Arrivals facts_decoratees(Facts *facts, const Class *class);

/* Whether walking through a copy may have an effect each time. */
bool facts_is_live(const Facts *facts, const Class *class);

/* For an atom: whether a run may have an effect that nothing else would remember. */
bool facts_repeats_effects(const Facts *facts, const Class *class);

/* For an atom that recovers: whether an operand may lead to an atom that is kept. */
bool facts_meets_atoms(const Facts *facts, const Class *class);

#endif
