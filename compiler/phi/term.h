/* Expressions of the φ-calculus. A term never changes what it means, so rewriting shares all that
 * it leaves alone, and a term may be a small graph of a huge tree. docs/phi.md is the manual. */
#ifndef EOC_PHI_TERM_H
#define EOC_PHI_TERM_H

#include <stdbool.h>
#include <stdint.h>

#include "source/source.h"
#include "support/vector.h"
#include "xmir/edition.h"

#define PHI_PARENT "ρ"
#define PHI_DECORATEE "φ"

/* The λ of a formation that only gives its attributes a common prefix. */
#define PHI_PACKAGE "Package"

/* What lets everything here recurse over a term. */
enum { PHI_MAX_DEPTH = 20000 };

typedef struct Phi Phi;

typedef enum PhiKind {
  PHI_FORMATION,
  PHI_APPLICATION, /* subject(selector ↦ argument) */
  PHI_DISPATCH,    /* subject.selector */
  PHI_THIS,        /* ξ */
  PHI_GLOBAL,      /* Φ */
  PHI_TERMINATOR,  /* ⊥ */
} PhiKind;

/* An attribute by its name or, if that is NULL, by its ordinal. */
typedef struct PhiSelector {
  const char *name;
  size_t index;
} PhiSelector;

typedef struct PhiBinding {
  const char *name;
  Phi *value; /* NULL if it is void */
} PhiBinding;

typedef struct PhiData {
  const uint8_t *bytes;
  size_t size;
} PhiData;

typedef struct PhiFunction {
  const char *name;
  const char *signature; /* as in an `+atom` meta, or "" */
} PhiFunction;

typedef VECTOR(PhiBinding) PhiBindings;

struct Phi {
  PhiKind kind;
  bool open;            /* it has a ξ outside any formation */
  bool normal;          /* normalization has found no rule to apply in it */
  uint32_t depth, size; /* as a tree; both saturate */
  Position position;
  Phi *subject, *argument;
  PhiSelector selector;
  const PhiBinding *bindings; /* ρ is always among them */
  size_t count;
  const PhiData *data;         /* Δ */
  const PhiFunction *function; /* λ */
  Phi *morphed;                /* what morphing gave for it, if that had no effect */
};

/* What a .phi file holds. */
typedef struct PhiProgram {
  Phi *term;
  bool is_universe;       /* the term is attached to Φ */
  const Edition *edition; /* whose objects the literals are copies of */
  bool has_edition;       /* the file or the user has named it */
  bool declares_edition;  /* the file has */
  Strings members;        /* objects that stand in the object that their package is named after */
} PhiProgram;

/* Works out the flags and measures, and gives a formation without ρ a void one. */
Phi *phi_new(Arena *arena, Phi content);

Phi *phi_dispatch(Arena *arena, Phi *subject, const char *name);
Phi *phi_apply(Arena *arena, Phi *subject, PhiSelector selector, Phi *argument);

/* The same dispatch or application, of another subject. */
Phi *phi_with_subject(Arena *arena, const Phi *term, Phi *subject);

/* The same formation, with another value for one of its bindings. */
Phi *phi_with_value(Arena *arena, const Phi *formation, const PhiBinding *binding, Phi *value);

/* NULL if the formation has no such attribute itself. */
const PhiBinding *phi_find(const Phi *formation, const char *name);

bool phi_is_package(const Phi *term);

/* `a.b` to Φ.a.b and back; the second gives NULL for any other term. */
Phi *phi_global(Arena *arena, const char *path);
const char *phi_global_path(Arena *arena, const Phi *term);

/* The applications that end the term and that one pair of brackets can hold, first to last: those
 * by consecutive ordinals, or those by distinct names. */
typedef VECTOR(const Phi *) PhiGroup;
PhiGroup phi_group(Arena *arena, const Phi *application);

#endif
