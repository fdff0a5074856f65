/* What code can ask of the copy that it runs in and of that copy's parents. Only so much of them
 * has to exist for it, in the heap or among the arguments of a function. */
#ifndef EOC_OPTIMIZE_NEEDS_H
#define EOC_OPTIMIZE_NEEDS_H

#include "ir/ir.h"

typedef enum NeedKind { NEED_NOTHING, NEED_ATTRIBUTE, NEED_WHOLE, NEED_PARENT } NeedKind;

typedef struct Need {
  NeedKind kind;
  const Formation *owner; /* the scope of the code, or a formation around it */
  const Attribute *attribute;
} Need;

typedef VECTOR(Need) Needs;

/* `memo` remembers the answers. */
const Needs *needs_of_expr(Map *memo, const Expr *expr);

/* What any code in a formation needs of the formations around it. */
const Needs *needs_of_formation(Map *memo, const Formation *formation);

#endif
