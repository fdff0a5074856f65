/* The data of literals. */
#ifndef EOC_PARSE_LITERAL_H
#define EOC_PARSE_LITERAL_H

#include "parse/dialect.h"

/* The bytes of a number, a string, a text block or bytes, as XMIR writes them: `--`, `2A-`,
 * `2A-FF`. Reports the first wrong escape. */
const char *literal_bytes(const Syntax *literal, const Dialect *dialect, Arena *arena,
                          Diagnostics *diagnostics);

/* What is wrong with a number that has a leading zero, or digits that no double holds; or NULL. */
const char *literal_excess(const Syntax *number, Arena *arena);

/* Whether the literal is a number that the dialect reads as an integer. */
bool literal_is_integer(const Syntax *literal, const Dialect *dialect);

#endif
