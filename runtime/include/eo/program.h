/* What the C that eoc writes includes. Of the atoms it holds those worth inlining; the compiler
 * declares any other from its signature. */
#ifndef EO_PROGRAM_H
#define EO_PROGRAM_H

#include "eo/actors.h"
#include "eo/atoms/bytes.h"
#include "eo/atoms/integer.h"
#include "eo/atoms/math.h"
#include "eo/atoms/memory.h"
#include "eo/atoms/number.h"
#include "eo/atoms/recovery.h"
#include "eo/atoms/string.h"
#include "eo/atoms/table.h"
#include "eo/atoms/tuple.h"
#include "eo/atoms/typed.h"
#include "eo/embed.h"
#include "eo/optimized.h"

/* The parameters of an EoFunction. */
#define EO_PARAMETERS Eo *eo __attribute__((unused)), EoValue self __attribute__((unused))

/* Runs `start` on the tuple of the arguments, and returns the exit status of the process. */
int eo_main(const EoRoles *roles, EoFunction start, int argc, char **argv);

typedef struct EoTest {
  const char *name; /* NULL ends a table */
  EoFunction data;
  bool throws; /* it passes by failing */
} EoTest;

/* Runs the test that the one argument names, and returns 0 if it passes. */
int eo_test_main(const EoRoles *roles, const EoTest *tests, int argc, char **argv);

#endif
