/* Shrinking a program on which the modes differ. */
#ifndef RANDOM_REDUCE_H
#define RANDOM_REDUCE_H

#include "compare.h"
#include "grammar.h"

/* Edits the program until no single step leaves it smaller and still differing. Returns the report
 * of its difference, or NULL if it had none to begin with. */
const char *reduce(Arena *arena, Tools tools, const Grammar *grammar, Node *program);

#endif
