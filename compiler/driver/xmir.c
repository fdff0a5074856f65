/* `eoc xmir`: one file through the front end, to standard output. */
#include "driver/commands.h"
#include "driver/pass_list.h"
#include "driver/pipeline.h"
#include "program/module.h"
#include "support/path.h"
#include "xmir/document.h"
#include "xmir/passes.h"

static PassList passes_of(const Edition *edition, Arena *arena) {
  PassList passes = {0};
  for (const Pass *pass; (pass = pass_at(edition, passes.count));)
    VECTOR_PUSH(arena, passes, (ListedPass){pass->name, pass->summary});
  return passes;
}

static const Edition *choose_edition(const Invocation *invocation) {
  if (invocation->edition) return invocation->edition;
  if (invocation->operands.count != 1) return edition_at(0);
  LoadOptions options = build_begin(invocation, PRODUCT_TESTS).load;
  options.inputs = invocation->operands;
  return program_detect_edition(&options, invocation->arena);
}

Status command_xmir(const Invocation *invocation) {
  const Edition *edition = choose_edition(invocation);
  PassList passes = passes_of(edition, invocation->arena);
  if (invocation->list_passes) return list_passes(passes);
  if (invocation->operands.count != 1) return usage_error(invocation, "give one file");
  const char *last = invocation->after ? invocation->after : PASS_PUBLISH;
  if (path_has_extension(invocation->operands.items[0], ".phi") && strcmp(last, PASS_CORE) != 0)
    return usage_error(invocation, "a φ-program has only core XMIR; add --after " PASS_CORE);
  if (!pass_find(edition, last)) return report_unknown_pass(invocation, passes);
  ModuleFile module =
      module_read(invocation->operands.items[0], edition, last, invocation->diagnostics);
  if (!module.document) return STATUS_FAULT;
  bool printed = xmir_print(module.document, stdout);
  xmlFreeDoc(module.document);
  return printed ? STATUS_OK : STATUS_FAULT;
}
