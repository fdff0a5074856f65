/* The descriptors and general code that specialized code can still get to. The rest is not written,
 * which spares the C compiler most of a program that is specialized throughout. */
#ifndef EOC_EMIT_LIVENESS_H
#define EOC_EMIT_LIVENESS_H

#include "optimize/optimize.h"

typedef struct Liveness Liveness;

Liveness *liveness_of(Ir *ir, const Specialized *specialized);

/* For a top-level object that something else refers to: C, or the compiled library. */
void liveness_keep(Liveness *liveness, const Attribute *definition);

/* Takes a Formation, a top-level Attribute or a suspended Expr. With no analysis, all are live. */
bool is_live(const Liveness *liveness, const void *item);

#endif
