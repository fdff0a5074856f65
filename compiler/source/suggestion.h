/* The known name nearest to a misspelt one. Start with `Suggestion s = {.wanted = name}`, offer
 * each candidate, and read `best`, which stays NULL if none is near enough to be a typo. */
#ifndef EOC_SOURCE_SUGGESTION_H
#define EOC_SOURCE_SUGGESTION_H

#include <stddef.h>

typedef struct Suggestion {
  const char *wanted;
  const char *best;
  size_t distance;
} Suggestion;

/* Of candidates that are equally near, the first wins. */
void suggestion_offer(Suggestion *suggestion, const char *candidate);

/* Compares `spelling`, but suggests `candidate`: a short name stands for a full one. */
void suggestion_offer_as(Suggestion *suggestion, const char *spelling, const char *candidate);

#endif
