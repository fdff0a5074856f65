#include "driver/pass_list.h"

#include "driver/commands.h"
#include "source/suggestion.h"

Status list_passes(PassList passes) {
  int width = 0;
  for (size_t i = 0; i < passes.count; i++) {
    int length = (int)strlen(passes.items[i].name);
    if (length > width) width = length;
  }
  for (size_t i = 0; i < passes.count; i++)
    printf("%-*s  %s\n", width, passes.items[i].name, passes.items[i].summary);
  return STATUS_OK;
}

Status report_unknown_pass(const Invocation *invocation, PassList passes) {
  Suggestion suggestion = {.wanted = invocation->after};
  for (size_t i = 0; i < passes.count; i++) suggestion_offer(&suggestion, passes.items[i].name);
  if (suggestion.best)
    return usage_error(invocation, "unknown pass `%s`; did you mean `%s`?", suggestion.wanted,
                       suggestion.best);
  return usage_error(invocation, "unknown pass `%s`; --list-passes shows them", suggestion.wanted);
}
