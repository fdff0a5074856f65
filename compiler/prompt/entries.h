/* Cutting what is typed into entries: a definition, a meta or an expression, each with its block.
 */
#ifndef EOC_PROMPT_ENTRIES_H
#define EOC_PROMPT_ENTRIES_H

#include <stdbool.h>
#include <stdio.h>

#include "support/text.h"

typedef struct Typist {
  FILE *stream;
  bool is_person; /* so there are prompts, and the next line cannot be waited for */
} Typist;

/* Appends the lines of the next entry. Returns false at the end of the input. */
bool read_entry(const Typist *typist, Text *entry);

#endif
