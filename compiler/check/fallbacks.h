/* Where an empty void gives a terminated computation, leaving one empty may be meant. */
#ifndef EOC_CHECK_FALLBACKS_H
#define EOC_CHECK_FALLBACKS_H

#include "analysis/graph.h"

typedef struct Fallbacks {
  Graph *graph;
  Table marked; /* by the address of a read, or of a void that has such a read */
} Fallbacks;

/* Of the graph as it is now. */
Fallbacks fallbacks_find(Graph *graph);

/* Whether a read of an empty void takes it as a fallback. */
bool reads_fallback(Fallbacks *fallbacks, const Use *use);

#endif
