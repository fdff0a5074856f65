/* Coupling depth: how many dots a reference takes from the object that it starts at. */
#ifndef EOC_CHECK_DEPTH_H
#define EOC_CHECK_DEPTH_H

#include "check/findings.h"
#include "ir/ir.h"

Findings depth_exceeded(Ir *ir, size_t limit);

#endif
