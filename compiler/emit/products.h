/* What the emitters hand to the rest of the compiler. */
#ifndef EOC_EMIT_PRODUCTS_H
#define EOC_EMIT_PRODUCTS_H

#include <stdbool.h>

#include "source/source.h"
#include "support/vector.h"

/* A C function that an atom of the user's needs. */
typedef struct Import {
  const char *atom;
  Position position;
  const char *function, *prototype;
  const char *private_name; /* what a library calls it, if eoc chose the name */
} Import;

typedef VECTOR(Import) Imports;

/* What the first line of each file says. */
#define CFILE_MARK "Written by eoc; do not edit."

typedef struct CFile {
  const char *name; /* without a folder; distinct on a case-insensitive disk too */
  const char *text;
  size_t length;
  Imports imports;
} CFile;

typedef VECTOR(CFile) CFiles;

typedef struct TestCase {
  const char *name; /* object.title */
  const char *object, *title;
  Position position;
  bool must_fail;
} TestCase;

typedef VECTOR(TestCase) TestCases;

#endif
