/* The general code that an optimized program still has to have. The runtime needs that of data and
 * tuples, so it is only written for a program that defines or extends those itself. */
#ifndef EOC_EMIT_LIVENESS_H
#define EOC_EMIT_LIVENESS_H

#include "ir/ir.h"

typedef struct Liveness Liveness;

Liveness *liveness_of(Ir *ir);

/* Takes a Formation, a top-level Attribute or a suspended Expr. With no analysis, all are live. */
bool is_live(const Liveness *liveness, const void *item);

#endif
