/* The tables of <eo/atlas.h>, by which a failure names its objects and their callers. */
#ifndef EOC_EMIT_ATLAS_H
#define EOC_EMIT_ATLAS_H

#include "emit/output.h"

/* Writes `static const EoAtlas atlas`. Of the checker's messages it keeps those on lost names. */
void emit_atlas(Output *output, const Diagnostic *mistakes, size_t count);

#endif
