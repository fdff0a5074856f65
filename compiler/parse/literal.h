/* The data of literals. */
#ifndef EOC_PARSE_LITERAL_H
#define EOC_PARSE_LITERAL_H

#include "parse/dialect.h"

/* The bytes of a number, a string, a text block or bytes, as XMIR writes them: `--`, `2A-`,
 * `2A-FF`. Reports the first wrong escape. */
const char *literal_bytes(const Syntax *literal, const Dialect *dialect, Arena *arena,
                          Diagnostics *diagnostics);

#endif
