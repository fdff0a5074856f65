/* Where `eoc check` starts from, when its inputs may be programs, libraries or tests. */
#ifndef EOC_CHECK_ROOTS_H
#define EOC_CHECK_ROOTS_H

#include "analysis/flow.h"

/* The tests that are meant to pass, and the objects that look like programs. `entry` is what a
 * build would start from, or NULL; with `is_named`, the user has said so. */
FlowRoots roots_to_check(Ir *ir, const Unit *entry, bool is_named);

#endif
