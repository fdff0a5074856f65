/* `eoc xmir`: one file through the front end, to standard output. */
#include "driver/commands.h"
#include "program/loader.h"
#include "program/module.h"
#include "source/suggestion.h"
#include "support/path.h"
#include "xmir/document.h"
#include "xmir/passes.h"

static Status list_passes(const Edition *edition) {
  int width = 0;
  for (size_t i = 0; pass_at(edition, i); i++) {
    int length = (int)strlen(pass_at(edition, i)->name);
    if (length > width) width = length;
  }
  for (size_t i = 0; pass_at(edition, i); i++)
    printf("%-*s  %s\n", width, pass_at(edition, i)->name, pass_at(edition, i)->summary);
  return STATUS_OK;
}

static Status report_unknown_pass(const Invocation *invocation, const Edition *edition) {
  Suggestion suggestion = {.wanted = invocation->after};
  for (size_t i = 0; pass_at(edition, i); i++)
    suggestion_offer(&suggestion, pass_at(edition, i)->name);
  if (suggestion.best)
    return usage_error(invocation, "unknown pass `%s`; did you mean `%s`?", suggestion.wanted,
                       suggestion.best);
  return usage_error(invocation, "unknown pass `%s`; --list-passes shows them", suggestion.wanted);
}

static const Edition *choose_edition(const Invocation *invocation) {
  if (invocation->edition) return invocation->edition;
  if (invocation->operands.count != 1) return edition_at(0);
  LoadOptions options = {.inputs = invocation->operands,
                         .libraries = invocation->installation.libraries,
                         .keep_tests = true};
  return program_detect_edition(&options, invocation->arena);
}

Status command_xmir(const Invocation *invocation) {
  const Edition *edition = choose_edition(invocation);
  if (invocation->list_passes) return list_passes(edition);
  if (invocation->operands.count != 1) return usage_error(invocation, "give one file");
  const char *last = invocation->after ? invocation->after : PASS_PUBLISH;
  if (path_has_extension(invocation->operands.items[0], ".phi") && strcmp(last, PASS_CORE) != 0)
    return usage_error(invocation, "a φ-program has only core XMIR; add --after " PASS_CORE);
  if (!pass_find(edition, last)) return report_unknown_pass(invocation, edition);
  Module module =
      module_read(invocation->operands.items[0], edition, last, invocation->diagnostics);
  if (!module.document) return STATUS_FAULT;
  bool printed = xmir_print(module.document, stdout);
  xmlFreeDoc(module.document);
  return printed ? STATUS_OK : STATUS_FAULT;
}
