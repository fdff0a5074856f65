/* The specialized path: residual functions as C. */
#ifndef EOC_EMIT_SPECIALIZED_H
#define EOC_EMIT_SPECIALIZED_H

#include "emit/output.h"
#include "optimize/residual.h"

/* Declares a function, and returns its name. */
const char *specialized_name(Output *output, const Function *function);

void specialized_write(Output *output, const Function *function);

#endif
