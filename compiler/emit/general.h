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
  bool is_root;
  Position stop;               /* the line that has had the latest stop */
  VECTOR(const Expr *) slowed; /* arguments that are suspended only to stop when they are needed */
} Body;

/* These write the statements that an expression needs, and return a C expression for its value,
 * which the caller must use once and before it asks for another. */
const char *general_resolve(Body *body, const Expr *expr);
const char *general_delay(Body *body, const Expr *expr);

/* Each writes a function that returns an expression, resolved: a bound attribute, a suspended
 * argument together with its EoCode, or the start of a program or a test. */
void general_attribute(Output *output, const Attribute *attribute);
void general_thunk(Output *output, const Expr *expr);
void general_root(Output *output, const Expr *root, const char *name);

#endif
