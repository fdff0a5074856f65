/* The results of a check as JSON, for editors and CI; docs/check.md has the form. */
#ifndef EOC_CHECK_JSON_H
#define EOC_CHECK_JSON_H

#include "check/check.h"

/* Prints the messages and forgets them. `types` may be NULL. */
void json_print(Diagnostics *diagnostics, const InferredTypes *types, FILE *stream);

#endif
