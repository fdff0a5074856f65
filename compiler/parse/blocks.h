/* Text blocks in the editions where a block is whole lines: it ends only at a line that starts with
 * `"""` under its opening one. The grammar ends a block at any `"""`, as the other editions do. */
#ifndef EOC_PARSE_BLOCKS_H
#define EOC_PARSE_BLOCKS_H

#include "source/diagnostics.h"

/* The text for the grammar to read: that of the source, with each quote and backslash inside a
 * block made a plain character. Reports a block that a line leaves before it is closed. */
const char *mask_blocks(const Source *source, Arena *arena, Diagnostics *diagnostics);

#endif
