/* Running tree-sitter on a source. */
#ifndef EOC_PARSE_TREE_H
#define EOC_PARSE_TREE_H

#include <tree_sitter/api.h>

#include "source/diagnostics.h"

/* Returns a tree without errors, which the caller deletes, or NULL after reporting syntax errors,
 * at most one for a line. The grammar reads `text`, which is as long as that of the source. */
TSTree *tree_parse(const Source *source, const char *text, Diagnostics *diagnostics);

typedef struct TreeFault {
  const char *at; /* in the text of the source; NULL if that is not to blame */
  bool too_deep;
} TreeFault;

/* The same for another grammar, but it stops at the first fault and leaves that to the caller. */
TSTree *tree_parse_as(const TSLanguage *language, const Source *source, TreeFault *fault,
                      Diagnostics *diagnostics);

#endif
