/* `eoc lsp`: the language server, on standard input and output. */
#include "lsp/lsp.h"

#include "driver/commands.h"
#include "driver/pipeline.h"

Status command_lsp(const Invocation *invocation) {
  if (invocation->operands.count)
    return usage_error(invocation, "`eoc lsp` takes no files; an editor starts it and sends them");
  LoadOptions options = build_begin(invocation, PRODUCT_TESTS).load;
  return lsp_serve(&options, invocation->installation.library_sources) ? STATUS_OK : STATUS_FAULT;
}
