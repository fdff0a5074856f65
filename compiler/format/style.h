/* What the parser of an edition's own release demands of the layout, where eoc's is lenient. */
#ifndef EOC_FORMAT_STYLE_H
#define EOC_FORMAT_STYLE_H

#include "parse/dialect.h"

typedef struct Style {
  bool free_blanks;   /* a blank line may stand anywhere, and not only above a formation */
  bool file_comment;  /* the comment on top is about the file, and a blank line follows it */
  bool spaced_tests;  /* a blank line stands above a test, even above the first line of a block */
  bool bare_operands; /* round brackets hold only applications and formations */
  bool tight_scopes;  /* `f x [i]>>` has no space before the arrow */
  bool capital_units; /* the digits of `\u00E9` are capitals */
} Style;

static inline Style style_of(const Dialect *dialect) {
  bool is_linewise = dialect_has(dialect, FEATURE_LINE_LITERALS);
  bool is_free = dialect_has(dialect, FEATURE_FREE_ARGUMENTS);
  bool is_late = dialect_has(dialect, FEATURE_HANDLES); /* these rules came with the handles */
  return (Style){.free_blanks = is_free,
                 .file_comment = is_late,
                 .spaced_tests = is_late,
                 .bare_operands = !is_linewise && !is_free,
                 .tight_scopes = !is_linewise,
                 .capital_units = !is_linewise};
}

#endif
