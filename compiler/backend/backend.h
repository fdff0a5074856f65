/* Core XMIR to C: the stages of the back end in order. */
#ifndef EOC_BACKEND_BACKEND_H
#define EOC_BACKEND_BACKEND_H

#include "check/options.h"
#include "program/program.h"

typedef enum Product {
  PRODUCT_EXECUTABLE, /* a main() that dataizes the entry */
  PRODUCT_TESTS,      /* a main() that runs the `+>` attributes */
  PRODUCT_LIBRARY,    /* objects for a C program */
  PRODUCT_STDLIB,     /* an edition's standard library */
} Product;

typedef struct TestCase {
  const char *name; /* object.title */
  const char *object, *title;
  Position position;
  bool must_fail;
} TestCase;

typedef VECTOR(TestCase) TestCases;

typedef struct BackendOptions {
  Product product;
  const char *entry; /* the full name of the object that an executable dataizes */
  TestCases *tests;  /* where a program of tests lists them */
  const char *name;  /* of a library, as an identifier of C */
  bool optimize;
  CheckOptions check;
  bool explain; /* what was not specialized */
} BackendOptions;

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

/* Appends the program's C to `files`. Returns false after reporting errors. */
bool backend_run(Program *program, const BackendOptions *options, Diagnostics *diagnostics,
                 CFiles *files);

#endif
