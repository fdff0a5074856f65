/* `eoc ir`: a program through the optimizer, to standard output. */
#include "driver/commands.h"
#include "driver/pass_list.h"
#include "driver/pipeline.h"

Status command_ir(const Invocation *invocation) {
  Build build = build_begin(invocation, PRODUCT_EXECUTABLE);
  if (!build.backend.level) return usage_error(invocation, "-O0 has no IR; use -O1 or -O2");
  PassList passes = {0};
  for (size_t i = 0; code_pass_at(i); i++) {
    const CodePass *pass = code_pass_at(i);
    if (pass->level > build.backend.level) continue;
    VECTOR_PUSH(invocation->arena, passes, (ListedPass){pass->name, pass->summary});
    if (invocation->after && strcmp(pass->name, invocation->after) == 0)
      build.backend.last_pass = pass;
  }
  if (invocation->list_passes) return list_passes(passes);
  if (invocation->after && !build.backend.last_pass) return report_unknown_pass(invocation, passes);
  if (!invocation->operands.count) return usage_error(invocation, "give a file");
  Text listing = {.arena = invocation->arena};
  build.backend.listing = &listing;
  build_add_inputs(&build, invocation->operands);
  build_show_progress(&build);
  bool is_listed = build_load(&build) && build_translate(&build);
  build_end(&build);
  if (is_listed) fputs(text_string(&listing), stdout);
  return is_listed ? STATUS_OK : STATUS_FAULT;
}
