/* One object as it is written, taken apart: `head arguments:label > suffix` and the block under it.
 * Lines, groups and single terms all have this form, and redundant brackets vanish in it. */
#ifndef EOC_PARSE_PHRASE_H
#define EOC_PARSE_PHRASE_H

#include "parse/syntax.h"

/* Only the head is always there. */
typedef struct Phrase {
  const Syntax *head;
  const Syntax *arguments; /* those on the line; of a formation, its attributes in brackets */
  size_t count;
  const Syntax *star;   /* of a compact tuple, `head *1` */
  const Syntax *scoped; /* the formation in `head arguments [voids]>>` */
  const Syntax *label;  /* `:name` or `:0` */
  const Syntax *suffix; /* both belong to the scoped formation, if there is one */
  const Syntax *block;
  int column; /* where it starts, if it is a line */
  bool bracketed;
  bool constant; /* the argument `x!` */
} Phrase;

/* Of a line, or of an expression that has no suffix. */
Phrase phrase_of(const Syntax *node);

/* Of an attribute of an inline formation, `(object > name)`. */
Phrase phrase_of_attribute(const Syntax *node);

/* Of the argument at `*index`, which moves past it. A formation takes the named groups that follow
 * it, as in `f [x] (x > @)`. */
Phrase phrase_of_argument(const Phrase *phrase, size_t *index);

/* The last argument of a phrase that has a scoped formation. */
Phrase phrase_of_scoped(const Phrase *phrase);

/* How many lines of a compact tuple's block stay out of the tuple: the 1 of `*1`. */
long phrase_kept_count(const Phrase *phrase);

/* What stands before `> [voids]`, with the block of the line. */
Phrase phrase_of_decoratee(const Phrase *phrase);

/* Rewrites `++> name` as `[] +> name` and `x ++> name` as `x > [] +> name`, so that no phrase is a
 * short test. */
void expand_short_tests(Syntax *node, Arena *arena);

/* The object that a chain of dispatches starts from. */
const Syntax *chain_start(const Syntax *node);

#endif
