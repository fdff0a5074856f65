/* `--explain`: what the optimizer had to leave for run time, and why. */
#ifndef EOC_BACKEND_EXPLAIN_H
#define EOC_BACKEND_EXPLAIN_H

#include "optimize/optimize.h"

/* Reports notes, in the order of the source. */
void explain(Ir *ir, const Flow *flow, const Specialized *specialized);

#endif
