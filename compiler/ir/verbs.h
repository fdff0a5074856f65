/* The language in which a signature says what an atom does with objects, as in
 * `flow gives(elements(^))`. Each term stands for a set of objects; docs/atoms.md has the table. */
#ifndef EOC_IR_VERBS_H
#define EOC_IR_VERBS_H

#include "ir/ir.h"

/* A verb, its spelling, and the least and most arguments. `n` marks a last one that is a name. */
#define FLOW_VERBS(X)                                                                              \
  X(NUMBER, "Number", 0, 0, 0)                                                                     \
  X(STRING, "String", 0, 0, 0)                                                                     \
  X(BYTES, "Bytes", 0, 0, 0)                                                                       \
  X(TRUE, "True", 0, 0, 0)                                                                         \
  X(FALSE, "False", 0, 0, 0)                                                                       \
  X(DATA, "Data", 0, 0, 0)                                                                         \
  X(RAISED, "Raised", 0, 0, 0)                                                                     \
  X(HANDLED, "Handled", 0, 0, 0)                                                                   \
  X(NONE, "none", 0, 0, 0)                                                                         \
  X(EITHER, "either", 2, MOST_TERMS, 0)                                                            \
  X(GIVES, "gives", 1, MOST_TERMS, 0)                                                              \
  X(WALKS, "walks", 1, MOST_TERMS, 0)                                                              \
  X(DATAIZES, "dataizes", 1, MOST_TERMS, 0)                                                        \
  X(DATAIZES_EACH, "dataizes-each", 1, 1, 0)                                                       \
  X(DATAIZES_EARLIER, "dataizes-earlier", 1, 1, 0)                                                 \
  X(RAISES, "raises", 1, 1, 0)                                                                     \
  X(CATCHES, "catches", 0, 0, 0)                                                                   \
  X(RECOVERS, "recovers", 2, 2, 0)                                                                 \
  X(TAKE, "take", 2, 2, 'n')                                                                       \
  X(APPLY, "apply", 2, MOST_TERMS, 0)                                                              \
  X(FOLDED, "folded", 3, 3, 0)                                                                     \
  X(HAVING, "having", 2, 2, 'n')                                                                   \
  X(HOLDERS, "holders", 2, 2, 0)                                                                   \
  X(FIRST_VOID, "first-void", 1, 1, 0)                                                             \
  X(OUTCOME, "outcome", 1, 1, 0)                                                                   \
  X(REMADE, "remade", 1, 1, 0)                                                                     \
  X(COPIED, "copied", 1, 1, 0)                                                                     \
  X(MIRRORED, "mirrored", 1, 1, 0)                                                                 \
  X(ALIKE, "alike", 1, 1, 0)                                                                       \
  X(IDENTIFIES, "identifies", 1, 1, 0)                                                             \
  X(TUPLE, "tuple", 0, MOST_TERMS, 0)                                                              \
  X(ENDING, "ending", 1, 2, 0)                                                                     \
  X(ELEMENTS, "elements", 1, 1, 0)                                                                 \
  X(EARLIER, "earlier", 1, 1, 0)                                                                   \
  X(LAST, "last", 1, 1, 0)                                                                         \
  X(ITEMS, "items", 1, 1, 0)                                                                       \
  X(IF_EMPTY, "if-empty", 2, 2, 0)                                                                 \
  X(UNLESS_TRUE, "unless-true", 2, 2, 0)                                                           \
  X(AS_TUPLE, "as-tuple", 1, 1, 0)                                                                 \
  X(CONTENT, "content", 1, 1, 0)                                                                   \
  X(STORES, "stores", 2, 2, 0)                                                                     \
  X(TABLE, "table", 2, 2, 0)                                                                       \
  X(KEYS, "keys", 1, 1, 0)                                                                         \
  X(VALUES, "values", 1, 1, 0)

enum { MOST_TERMS = 8 };

typedef enum Verb {
  VERB_OPERAND,
  VERB_NAME,
#define X(verb, spelling, least, most, last) VERB_##verb,
  FLOW_VERBS(X)
#undef X
      VERB_COUNT,
} Verb;

struct FlowTerm {
  Verb verb;
  size_t operand;
  const Name *name;
  VECTOR(const FlowTerm *) arguments;
};

/* VERB_COUNT if there is none. */
Verb verb_named(const char *spelling);

/* Whether a term has a verb, and the arguments that this takes. */
bool verb_accepts(const FlowTerm *term);

#endif
