/* Failures unwind to the nearest protected call. */
#include "data/message.h"
#include "instance/instance.h"

EoOutcome eo_protect(Eo *eo, void (*body)(Eo *eo, void *context), void *context) {
  EoInstance *instance = eo_instance(eo);
  const EoSite *site = eo->site;
  size_t blocks = eo->block_count;
  EoHandler handler;
  handler.outer = instance->handler;
  handler.frame = eo->frame;
  instance->handler = &handler;
  if (EO_SET_JUMP(handler.jump) == 0) {
    body(eo, context);
    instance->handler = handler.outer;
    return EO_OUTCOME_DONE;
  }
  instance->handler = handler.outer;
  eo->frame = handler.frame;
  eo->site = site;
  eo_release_blocks(eo, blocks);
  return instance->failure.outcome;
}

static void add_to_trace(EoFailure *failure, const EoSite *site) {
  if (!site->file) return;
  if (failure->depth) {
    const EoSite *last = failure->trace[failure->depth - 1];
    if (last->file == site->file && last->line == site->line) return;
  }
  if (failure->depth == EO_TRACE_LENGTH)
    failure->cut = true;
  else
    failure->trace[failure->depth++] = site;
}

/* The trace gets the frames that are left, and no others: a failure that is caught at once costs
 * the same however deep the stack is. */
_Noreturn void eo_rethrow(Eo *eo, const EoFailure *failure) {
  EoInstance *instance = eo_instance(eo);
  instance->failure = *failure;
  const EoFrame *last =
      failure->outcome == EO_OUTCOME_ABANDONED ? eo->frame : instance->handler->frame;
  for (const EoFrame *frame = eo->frame; frame != last && !instance->failure.cut;
       frame = frame->outer)
    add_to_trace(&instance->failure, frame->site);
  EO_LONG_JUMP(instance->handler->jump);
}

_Noreturn void eo_throw(Eo *eo, EoOutcome outcome, EoValue payload) {
  /* A speculation runs at another depth and with another heap than the real evaluation would, so
   * running out of either is not the program's to catch. */
  if (eo->speculating && outcome != EO_OUTCOME_RAISED && outcome != EO_OUTCOME_INTERRUPTED)
    eo_rethrow(eo, &(EoFailure){.outcome = EO_OUTCOME_ABANDONED,
                                .is_too_deep = outcome == EO_OUTCOME_NO_STACK});
  EoFailure failure = {.outcome = outcome, .payload = payload};
  add_to_trace(&failure, eo->site);
  eo_rethrow(eo, &failure);
}

_Noreturn void eo_abandon(Eo *eo) { eo_rethrow(eo, &(EoFailure){.outcome = EO_OUTCOME_ABANDONED}); }

_Noreturn void eo_raise(Eo *eo, EoValue payload) { eo_throw(eo, EO_OUTCOME_RAISED, payload); }

_Noreturn void eo_fail(Eo *eo, const char *format, ...) {
  char message[512];
  va_list arguments;
  va_start(arguments, format);
  size_t length = eo_message_vprint(message, sizeof message, format, arguments);
  va_end(arguments);
  if (length >= sizeof message) {
    length = sizeof message - 2;
    while (length && (message[length] & 0xC0) == 0x80) length--; /* cut between characters */
  }
  eo_raise(eo, eo_string_copy(eo, message, length));
}

_Noreturn void eo_fail_for_memory(Eo *eo) {
  static const EoBytes message = EO_STATIC_STRING("out of memory");
  eo_throw(eo, EO_OUTCOME_NO_MEMORY, EO_VALUE(&message));
}

_Noreturn void eo_fail_for_stack(Eo *eo) {
  static const EoBytes message = EO_STATIC_STRING("stack overflow: the recursion is too deep");
  eo_throw(eo, EO_OUTCOME_NO_STACK, EO_VALUE(&message));
}
