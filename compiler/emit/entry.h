/* What ties a program's objects to the runtime. */
#ifndef EOC_EMIT_ENTRY_H
#define EOC_EMIT_ENTRY_H

#include "emit/output.h"

/* Defines `roles`, the EoRoles of the program's edition. */
void emit_roles(Output *output);

/* Writes a main() that dataizes the object. */
void emit_main(Output *output, const Module *entry);

#endif
