/* Core XMIR to C: the stages of the back end in order. */
#ifndef EOC_BACKEND_BACKEND_H
#define EOC_BACKEND_BACKEND_H

#include "check/options.h"
#include "emit/products.h"
#include "optimize/optimize.h"
#include "program/program.h"
#include "support/text.h"

typedef enum Product {
  PRODUCT_EXECUTABLE, /* a main() that dataizes the entry */
  PRODUCT_TESTS,      /* a main() that runs the `+>` attributes */
  PRODUCT_LIBRARY,    /* objects for a C program */
  PRODUCT_STDLIB,     /* an edition's standard library */
} Product;

typedef struct BackendOptions {
  Product product;
  const char *entry; /* the full name of the object that an executable dataizes */
  TestCases *tests;  /* where a program of tests lists them */
  const char *name;  /* of a library, as an identifier of C */
  int level;
  bool debug;
  const char *printer; /* the script that gdb is to load by itself, if any */
  CheckOptions check;
  bool explain;              /* what is left for run time */
  Text *listing;             /* if set, it gets the IR of functions, and no C is written */
  const CodePass *last_pass; /* for a listing; NULL for all */
} BackendOptions;

/* Appends the program's C to `files`. Returns false after reporting errors. */
bool backend_run(Program *program, const BackendOptions *options, Diagnostics *diagnostics,
                 CFiles *files);

#endif
