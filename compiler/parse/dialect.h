/* The part of the one grammar that an edition speaks. */
#ifndef EOC_PARSE_DIALECT_H
#define EOC_PARSE_DIALECT_H

#include <stdint.h>

#include "parse/syntax.h"
#include "xmir/edition.h"

/* What an edition may have, beyond whole kinds of nodes. */
typedef enum Feature {
  FEATURE_INLINE_FORMATIONS = 1 << 0, /* a formation stands among the arguments on a line */
  FEATURE_FLUENT_LINES = 1 << 1,      /* a method line follows one with arguments, or `a > [b]` */
  FEATURE_FREE_HEADS = 1 << 2,        /* most objects take arguments, `*1` and method lines */
  FEATURE_OPEN_DECORATEES = 1 << 3,   /* the block under `f > [x]` holds the arguments of `f` */
  FEATURE_HANDLES = 1 << 4,           /* `>>` names any object, and takes a handle */
  FEATURE_FRAGILE = 1 << 5,           /* `?.` */
  FEATURE_FAILING_TESTS = 1 << 6,     /* `->` */
  FEATURE_NESTED_TESTS = 1 << 7,      /* a test stands in any formation */
  FEATURE_RECEIVER_VOID = 1 << 8,     /* `[^ x]` */
  FEATURE_SPARE_BRACKETS = 1 << 9,    /* `f (1)` */
  FEATURE_LOOSE_NUMBERS = 1 << 10,    /* `07`, and more digits than a double holds */
  FEATURE_FREE_COMMENTS = 1 << 11,    /* a comment stands above any argument */
  FEATURE_TRIMMED_TEXT = 1 << 12,     /* a text block loses the white space around it */
  FEATURE_EARLY_NAMES = 1 << 13,      /* any line of a chain of methods may hold its one name */
  FEATURE_SEVERAL_OBJECTS = 1 << 14,  /* a file holds any number of top-level objects */
  FEATURE_FREE_ARGUMENTS = 1 << 15, /* any of them has a name, a label, a line or a place on one */
  FEATURE_INTEGERS = 1 << 16,       /* a number without a point is a 64-bit integer */
  FEATURE_PLAIN_ATOMS = 1 << 17,    /* `[x] > f /name` and `[x] > f /?`, with any attributes */
  FEATURE_LINE_LITERALS =
      1 << 18,                    /* text blocks and rows of bytes keep their first line's margin */
  FEATURE_WHOLE_OCTALS = 1 << 19, /* `\400` is too large, and not `\40` before `0` */
  FEATURE_OCTAL_BYTES = 1 << 20,  /* `\377` is one byte, and not a character */
  FEATURE_RECEIVER_LABEL = 1 << 21, /* `x:^` */
} Feature;

typedef struct Dialect {
  const Edition *edition;
  uint64_t absent; /* a bit for each SyntaxKind */
  unsigned features;
} Dialect;

Dialect dialect_of(const Edition *edition);

static inline bool dialect_has(const Dialect *dialect, Feature feature) {
  return (dialect->features & feature) != 0;
}

/* Refuses the nodes that the edition lacks or spells otherwise, wherever they stand. */
void check_dialect(const Syntax *node, const Dialect *dialect, Diagnostics *diagnostics);

#endif
