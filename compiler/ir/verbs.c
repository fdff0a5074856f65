#include "ir/verbs.h"

static const struct {
  const char *spelling;
  size_t least, most;
  char last;
} VERBS[] = {
#define X(verb, spelling, least, most, last) [VERB_##verb] = {spelling, least, most, last},
    FLOW_VERBS(X)
#undef X
};

Verb verb_named(const char *spelling) {
  Verb verb = VERB_NAME + 1;
  while (verb < VERB_COUNT && strcmp(VERBS[verb].spelling, spelling) != 0) verb++;
  return verb;
}

bool verb_accepts(const FlowTerm *term) {
  size_t count = term->arguments.count;
  if (term->verb == VERB_COUNT || count < VERBS[term->verb].least || count > VERBS[term->verb].most)
    return false;
  for (size_t i = 0; i < count; i++)
    if ((term->arguments.items[i]->verb == VERB_NAME) != (VERBS[term->verb].last && i + 1 == count))
      return false;
  return true;
}
