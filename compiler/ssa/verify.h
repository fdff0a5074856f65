/* Checks the rules of ssa.h and ops.h. */
#ifndef EOC_SSA_VERIFY_H
#define EOC_SSA_VERIFY_H

#include "ssa/ssa.h"

/* Returns NULL, or what is wrong followed by the function that it is in. */
const char *verify_code(Code *code);

#endif
