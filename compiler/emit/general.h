/* The general path: C that is right for every program, because it leaves each decision that the
 * text does not settle to the runtime's actors. */
#ifndef EOC_EMIT_GENERAL_H
#define EOC_EMIT_GENERAL_H

#include "emit/output.h"

/* The inside of one C function. */
typedef struct Body {
  Output *output;
  const char *self; /* ξ */
  size_t locals;
} Body;

/* These write the statements that an expression needs, and return a C expression for its value,
 * which the caller must use once and before it asks for another. */
const char *general_resolve(Body *body, const Expr *expr);
const char *general_delay(Body *body, const Expr *expr);

/* Writes the statements of a function that returns the expression, resolved. */
void general_return(Output *output, const Expr *expr);

#endif
