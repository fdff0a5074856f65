/* What programs are made of: for each edition, tables of typed templates.
 *
 *     (f a b)   (f x=a y=b)   an application, by position or by name
 *     (.name subject a b)     a dispatch, with any arguments
 *     [x y | a=… b!=… @=…]    a formation; `!` makes a constant
 *     [? x y | …]             one whose voids are on lines; with `??` they are handles
 *     h~=…                    an attribute that is a handle
 *     (?.name subject a b)    a dispatch that is written with `?.`
 *     {x y | …}               one that gets no `>>` as an argument, and sees no outer name
 *     %x                      a name that is new with each use of the template
 *     x:n   a:n=…             the holes that follow may use this void or attribute as a type n
 *     $n                      a hole for any expression of type n
 *     #n                      a name of type n; the template needs one to be in scope
 *
 * A type is a letter, and the edition says what each means, but for three: `t` is the type that is
 * wanted, `u` is a random type and `w` is a random one of `decorable`.
 *
 * Programs end because they are simply typed, a hole never sees the attribute that it is in, and
 * each recursion is written out in a template with its counter. */
#ifndef RANDOM_GRAMMAR_H
#define RANDOM_GRAMMAR_H

#include <stddef.h>

typedef enum Trait {
  PLAIN = 0,
  LEAF = 1 << 0,    /* may end a branch: its holes lead to no cycle of leaves */
  EFFECT = 1 << 1,  /* output or memory */
  FAULT = 1 << 2,   /* an error, a catch or a wrong type */
  MISTAKE = 1 << 3, /* may be what `eoc check` reports, as is `left` on the result of an `if` */
} Trait;

typedef struct Rule {
  const char *types; /* each that it can give */
  unsigned weight;
  unsigned traits;
  const char *template;
} Rule;

/* How an edition writes a word of the templates. */
typedef struct Spelling {
  const char *word, *spelled;
} Spelling;

enum { GRAMMAR_TABLES = 4 };

/* Each list ends with a row of zeros. */
typedef struct Grammar {
  const char *edition;
  const Rule *tables[GRAMMAR_TABLES]; /* the first leaf of a type is its simplest expression */
  const Spelling *spellings;
  char program;               /* the type of a whole program, which is a formation */
  const char *decorable;      /* the types that stay themselves under a decorator */
  const char *bindable;       /* those that are worth a name */
  const char *const *globals; /* the bare names of the library that the templates use */
} Grammar;

/* The types of the shared rules that any control structure can give. */
#define ANY "nbsoqve"

/* `%f` goes round while `%i` counts, and the rest is its state. */
#define LOOP(state, end, next, start)                                                              \
  "%l=(.plus $c 2) %f=[%i:i " state " | @=(.if (.gte %i %l) " end " (%f (.plus %i 1) " next        \
  "))] %r=(%f 0 " start ")"

extern const Rule SHARED_RULES[], LOOP_RULES[], DATA_RULES[];
extern const Grammar GRAMMAR_0_58, GRAMMAR_0_62;

#endif
