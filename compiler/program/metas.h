/* What a file says of its edition. That tells how to parse it, so it is looked for in the text. */
#ifndef EOC_PROGRAM_METAS_H
#define EOC_PROGRAM_METAS_H

#include "source/source.h"
#include "support/arena.h"
#include "xmir/edition.h"

/* A release that a file names, or that a meta of it belongs to. */
typedef struct Clue {
  Release release; /* 0 if there is none */
  Position position;
} Clue;

/* Where the words after a meta of the source start, or NULL if it has no such meta. */
const char *meta_find(const Source *source, const char *head);

/* From the runtime in `+rt`, or else from the meta of a suite; in XMIR, from its version. */
Clue clue_of(const Source *source, bool is_xmir, Arena *arena);

#endif
