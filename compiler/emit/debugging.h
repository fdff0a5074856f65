/* What `-g` adds to a C file for a debugger, and for the printer of runtime/gdb. */
#ifndef EOC_EMIT_DEBUGGING_H
#define EOC_EMIT_DEBUGGING_H

#include "emit/output.h"

/* Comes before any code. `printer` is the script that gdb is to load by itself, or NULL. */
void debugging_begin(Output *output, bool has_stops, const char *printer);

/* Writes a statement that leaves `eo` where the printer finds it, however deep the stack gets. */
void debugging_note_instance(Output *output);

#endif
