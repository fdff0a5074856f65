/* The C file of one top-level object: a descriptor for each formation, and a function for each
 * bound attribute, suspended argument and atom; then its specialized code. */
#ifndef EOC_EMIT_MODULE_H
#define EOC_EMIT_MODULE_H

#include "emit/liveness.h"
#include "emit/output.h"

CFile emit_module(Ir *ir, const Module *module, bool is_library, const Specialized *specialized,
                  const Liveness *liveness);

#endif
