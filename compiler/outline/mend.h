/* A file that is being typed is seldom right, and the compiler stops at its errors. To learn about
 * the rest of it, the faulty parts are replaced, and all that stays keeps its line and column. */
#ifndef EOC_OUTLINE_MEND_H
#define EOC_OUTLINE_MEND_H

#include <stdbool.h>

#include "source/diagnostics.h"

/* One repair may bring out the next error. */
enum { MENDING_ROUNDS = 8 };

/* Repairs the errors that lie in a file of the source's path. A faulty line becomes an empty tuple
 * or formation of the same name, and goes if it is one already. With `names_first`, a name at the
 * place of an error is replaced alone. Returns NULL if nothing could be done. */
const Source *mend_source(const Source *source, const Diagnostics *faults, bool names_first,
                          Arena *arena);

#endif
