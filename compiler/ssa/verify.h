/* Checks what every pass must keep true of the IR of functions. */
#ifndef EOC_SSA_VERIFY_H
#define EOC_SSA_VERIFY_H

#include "ssa/ssa.h"

typedef struct Fault {
  Function *function; /* NULL if there is none */
  const char *text;
} Fault;

/* The first that it finds. */
Fault verify_code(Code *code);

#endif
