/* `eoc clean`. */
#include <errno.h>

#include "driver/commands.h"
#include "support/files.h"
#include "toolchain/workspace.h"

Status command_clean(const Invocation *invocation) {
  if (invocation->operands.count)
    return usage_error(invocation, "unexpected `%s`", invocation->operands.items[0]);
  if (tree_remove(WORKSPACE_ROOT)) return STATUS_OK;
  report_file(invocation->diagnostics, WORKSPACE_ROOT, "cannot remove it: %s", strerror(errno));
  return STATUS_FAULT;
}
