/* What a program evaluates first, as expressions outside any formation. Each gives data. */
#ifndef EOC_IR_ROOTS_H
#define EOC_IR_ROOTS_H

#include "ir/ir.h"

/* The object applied, if it has a void, to ξ: the tuple of the program's arguments. */
const Expr *root_of_entry(Ir *ir, const Module *entry);

const Expr *root_of_test(Ir *ir, const Attribute *test);

/* The data of a top-level formation with an EXPR_GIVEN in each void. */
const Expr *root_of_application(Ir *ir, const Formation *formation);

#endif
