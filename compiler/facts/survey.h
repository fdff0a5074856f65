/* What the parts of this folder share. facts.c calls them in the order in which they stand here. */
#ifndef EOC_FACTS_SURVEY_H
#define EOC_FACTS_SURVEY_H

#include "analysis/graph.h"
#include "facts/facts.h"
#include "support/digraph.h"

typedef VECTOR(Object *) Objects;

typedef struct ClassFacts {
  Class class;
  Objects members;
  bool meets_atoms, repeats_effects, is_walked, is_live;
  Arrivals *decoratees;
  const Holders *listed_in;
} ClassFacts;

/* What happens at one expression in the copies of one class. */
typedef struct Occurrences {
  VECTOR(const Node *) values;
  VECTOR(const Use *) uses;
  Objects made;
  Holders *holders;
  bool accumulates;
} Occurrences;

typedef struct ObjectFacts {
  ClassFacts *class;
  bool is_live;             /* a walk through it may have an effect each time */
  const Creation *creation; /* shared by those of its class that its creator makes */
  bool is_rewalked;         /* something may walk through one copy twice */
  bool is_passed;
  Arrivals reduced; /* what is stored in its place */
} ObjectFacts;

/* What lexical references show of a formation, beyond its FormationFacts. */
typedef struct FormationUse {
  FormationFacts facts;
  uint64_t seen;     /* the slots that some expression reads */
  uint64_t repeated; /* those of `nested` that one walk through a copy may read more than once */
  size_t place;      /* in the latest list of holders */
} FormationUse;

struct Facts {
  Graph *graph;
  Arena *arena;
  VECTOR(ClassFacts *) classes;
  ObjectFacts *objects;
  FormationUse *formations;
  size_t formation_count;
  Table occurrences;
  Object *arguments;
  bool *may_adopt; /* by expression */
  bool *is_shared; /* by node: a slot that may be read again after an attempt has failed */
  bool *acts;      /* by node: it may have an effect that no shared slot would remember */
};

static inline ObjectFacts *of_object(const Facts *facts, const Object *object) {
  return &facts->objects[object->id];
}

static inline Class *class_of(const Facts *facts, const Object *object) {
  return &of_object(facts, object)->class->class;
}

/* classes.c */

void find_classes(Facts *facts);
Occurrences *occurrences_of(Facts *facts, const Class *class, const Expr *expr);

/* usage.c */

void find_usage(Facts *facts);

/* effects.c */

void find_effects(Facts *facts);

/* An arc from each node to those that resolving it needs. With `is_reducing`, also to those that
 * passing the objects in it needs. */
Digraph graph_of_needs(Facts *facts, bool is_reducing);

/* passing.c */

void find_passed(Facts *facts);
void keep_around_atoms(Facts *facts);
void find_arrivals(Facts *facts);
void arrivals_add(const Facts *facts, Arrivals *arrivals, const Node *node);

/* retries.c */

void keep_for_retries(Facts *facts);

#endif
