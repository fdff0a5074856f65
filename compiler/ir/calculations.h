/* In a program that has an object in the role `follow`, a *calculation* follows its operands:
 * `m.plus 1` is dispatched anew at each use, so it changes with a memory `m`. An expression is one
 * if its attribute turns out to be that of data, or of another *calculator* that this object lists.
 * The text shows only which expressions may be. */
#ifndef EOC_IR_CALCULATIONS_H
#define EOC_IR_CALCULATIONS_H

#include "ir/ir.h"

typedef struct Calculators {
  Ir *ir;
  const Formation *follow; /* NULL if the program has no calculations */
  VECTOR(const Formation *) list;
} Calculators;

Calculators calculators_of(Ir *ir);

bool is_calculator(const Calculators *calculators, const Formation *formation);

/* The dispatch of an application, or else the expression itself. */
static inline const Expr *expr_head(const Expr *expr) {
  return expr->kind == EXPR_APPLY ? expr->subject : expr;
}

/* The attribute of a calculator that the expression may take and give all its arguments, or NULL.
 */
const Attribute *calculation_at(const Calculators *calculators, const Expr *expr);

/* Whether the calculation is given its receiver, to use as often as it likes, as `while` is. */
bool calculation_takes_receiver(Ir *ir, const Attribute *calculation);

#endif
