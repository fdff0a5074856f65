/* `--explain`: what the passes have had to leave for run time, and why. */
#ifndef EOC_OPTIMIZE_EXPLAIN_H
#define EOC_OPTIMIZE_EXPLAIN_H

#include "ssa/ssa.h"

/* Reports notes, in the order of the source. */
void explain(Code *code);

#endif
