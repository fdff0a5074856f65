/* `eoc clean`. */
#include <unistd.h>

#include "driver/commands.h"
#include "driver/pipeline.h"
#include "support/files.h"

Status command_clean(const Invocation *invocation) {
  if (invocation->operands.count)
    return usage_error(invocation, "unexpected `%s`", invocation->operands.items[0]);
  const char *root = build_root(invocation);
  if (tree_remove(root)) {
    if (invocation->target) rmdir(invocation->target); /* only if nothing else is in it */
    return STATUS_OK;
  }
  report_errno(invocation->diagnostics, root, "remove it");
  return STATUS_FAULT;
}
