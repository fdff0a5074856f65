/* A φ-program to core XMIR, from where it compiles like any other. */
#ifndef EOC_PHI_LOWER_H
#define EOC_PHI_LOWER_H

#include <libxml/tree.h>

#include "phi/term.h"
#include "source/diagnostics.h"

/* Returns a document that the caller frees, or NULL after reporting what EO cannot say. */
xmlDocPtr phi_lower(const PhiProgram *program, const Source *source, Diagnostics *diagnostics);

#endif
