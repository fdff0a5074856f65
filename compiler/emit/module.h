/* The general path of one top-level object: a descriptor for each formation, and a function for
 * each bound attribute, suspended argument and atom. */
#ifndef EOC_EMIT_MODULE_H
#define EOC_EMIT_MODULE_H

#include "emit/liveness.h"
#include "emit/output.h"

/* `shortcut` names the function for EoForm.shortcut of the object, or is NULL. */
void write_module(Output *output, const Module *module, const Liveness *liveness,
                  const char *shortcut);

#endif
