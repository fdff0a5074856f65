/* A server of the Language Server Protocol; docs/editors.md says what it offers. */
#ifndef EOC_LSP_LSP_H
#define EOC_LSP_LSP_H

#include "program/loader.h"

/* Serves standard input and output. `options` has no inputs, and `library_sources` is the folder of
 * a Shelf. Returns whether the client asked it to shut down before the end. */
bool lsp_serve(const LoadOptions *options, const char *library_sources);

#endif
