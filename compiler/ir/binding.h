/* How an application binds its arguments to the voids of a formation. Core XMIR has several ways,
 * and no other file of the back end tells them apart. runtime/actors/application.c does the same at
 * run time. */
#ifndef EOC_IR_BINDING_H
#define EOC_IR_BINDING_H

#include "ir/ir.h"

/* For a formation whose voids have been declared. */
void binding_read(Formation *formation, const CoreElement *element);

/* The way of a formation as traits of its descriptor, each after ` | `. */
const char *binding_traits(Arena *arena, const Formation *formation);

/* Whether so many arguments in order go each to the void at its position, in an empty copy. */
bool binding_is_direct(const Formation *formation, size_t count);

/* Whether the void takes all the remaining arguments as a tuple, and is the empty one until then.
 */
bool void_gathers(const Attribute *attribute);

/* The name under which a program takes the tuple of its arguments; NULL for the first position. */
const Name *binding_of_command_line(const Formation *entry);

typedef enum Misfit { MISFIT_NONE, MISFIT_EXCESS, MISFIT_UNKNOWN, MISFIT_REPEATED } Misfit;

typedef struct Fit {
  Misfit misfit;
  size_t slot;
  bool is_gathered; /* it becomes an element of the tuple in that slot */
  bool may_move_on; /* it would go to a later void if that one were filled after all */
} Fit;

typedef bool IsFilled(const void *copy, size_t slot);

/* Where an argument goes in a copy. */
Fit binding_fit(const Formation *formation, const Argument *argument, IsFilled *is_filled,
                const void *copy);

#endif
