/* What other languages call the things that EO's attributes do. */
#ifndef EOC_CHECK_SYNONYMS_H
#define EOC_CHECK_SYNONYMS_H

#include <stdbool.h>

/* Whether someone who writes `written` is likely to mean the attribute `name`. */
bool is_synonym(const char *written, const char *name);

#endif
