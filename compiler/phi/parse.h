/* The text of a .phi file, in Unicode or ASCII, to a term without sugar. */
#ifndef EOC_PHI_PARSE_H
#define EOC_PHI_PARSE_H

#include "phi/term.h"
#include "source/diagnostics.h"

/* `edition` may be NULL, and gives way to a `# +edition` comment. Without either, literals are
 * copies of Φ.number and Φ.string, as in the paper. The term is NULL after errors. */
PhiProgram phi_parse(const Source *source, const Edition *edition, Diagnostics *diagnostics);

#endif
