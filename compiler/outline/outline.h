/* The names that a file defines and uses, as they are written. The stages after the parser keep
 * only what a program means, so whatever shows a source to a person comes back here. */
#ifndef EOC_OUTLINE_OUTLINE_H
#define EOC_OUTLINE_OUTLINE_H

#include <stdbool.h>

#include "source/source.h"
#include "support/vector.h"

typedef enum DefinitionKind {
  DEFINITION_BOUND,
  DEFINITION_VOID,
  DEFINITION_FORMATION,
  DEFINITION_TEST,
} DefinitionKind;

typedef struct Definition {
  DefinitionKind kind;
  const char *name;    /* NULL for a formation without one, and for the file */
  const char *comment; /* without the `#` signs; NULL if there is none */
  Position position;   /* of the name */
  Position start;      /* of the object */
  int last_line;       /* of its block */
  bool is_handle, is_atom, is_vararg;
  struct Definition *owner;
  VECTOR(struct Definition *) members; /* named arguments too, since they float up */
} Definition;

typedef enum WordRole {
  WORD_DEFINES,
  WORD_BARE,      /* x */
  WORD_ATTRIBUTE, /* a.x, or x. a */
  WORD_LABEL,     /* a:x */
  WORD_ALIAS,     /* +alias a.x */
} WordRole;

/* One name in the text. */
typedef struct Word {
  WordRole role;
  const char *name;
  Position position;
  Position anchor;  /* where XMIR has its dispatch; for a label, where the argument starts */
  Position root;    /* where its chain of dispatches starts, which is where XMIR has a path */
  const char *path; /* of an alias */
  const Definition *definition; /* the one that it gives a name, or else the formation around it */
} Word;

typedef struct Outline {
  const Source *source;
  const char *package;
  Definition file; /* its members are the top-level objects */
  VECTOR(Word) words;
  VECTOR(const Definition *) named; /* at any depth */
} Outline;

/* Lines that do not parse are left out. */
const Outline *outline_of(const Source *source, Arena *arena);

/* The word that has the column, or ends right before it; else NULL. */
const Word *outline_word_at(const Outline *outline, int line, int column);

/* What XMIR calls `name` and has at this line and column, or NULL. A NULL name fits any. */
const Definition *outline_find(const Outline *outline, int line, int column, const char *name);

/* The member of this name, or NULL. */
const Definition *definition_member(const Definition *owner, const char *name);

/* What a bare name means in a formation, if the file defines it; else NULL. */
const Definition *definition_in_scope(const Definition *scope, const char *name);

/* Its name after those of the formations around it, and after the package unless that is NULL. */
const char *definition_path(const Definition *definition, const char *package, Arena *arena);

/* Its voids as they stand in brackets, each after a space. */
const char *definition_voids(const Definition *definition, Arena *arena);

#endif
