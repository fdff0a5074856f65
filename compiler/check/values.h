/* What the text shows of data, all of a kind being one object to the flow graph. */
#ifndef EOC_CHECK_VALUES_H
#define EOC_CHECK_VALUES_H

#include "analysis/graph.h"

#define SIZE_UNKNOWN SIZE_MAX

/* What the application that made a copy gives to one of its voids, or NULL. */
const Expr *argument_for(const Object *copy, const Attribute *attribute);

/* The expression that a name stands for, through as many names as the text shows. */
const Expr *trace_back(const Expr *expr, const Object *self);

/* The operand of an atom that a use dataizes, or NULL; and whether a literal is written for it. */
const Operand *operand_of(const Use *use);
bool is_literal_operand(const Use *use);

/* Whether an expression is in a test that must fail. */
bool is_meant_to_fail(const Expr *site);

/* How many bytes the atom that dataizes an operand needs, or 0 if any number will do. */
size_t size_wanted(const Use *use);

/* How many bytes the data that arrives at such an operand has. */
size_t size_given(const Use *use, const Object *data);

/* How to get a number out of a string, with the objects that the program's library has. */
const char *reading_advice(Graph *graph);

#endif
