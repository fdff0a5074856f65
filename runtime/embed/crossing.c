/* Control passing from C to EO, and from EO to C. */
#include "embed/embed.h"
#include "system/platform.h"

enum { FOREIGN_STACK = 64 << 10, LARGEST_STACK = 1 << 30 };

typedef struct Stack {
  bool is_sought;
  EoStack extent;
} Stack;

/* Asking the system is slow, so each thread does it once. */
static _Thread_local Stack thread_stack;

static EO_COLD __attribute__((noinline)) void seek_stack(Stack *stack) {
  *stack = (Stack){true, eo_platform_stack()};
}

/* How much stack a call may take below `base`. */
static inline size_t room_below(const EoHost *host, uintptr_t base) {
  if (EO_UNLIKELY(!thread_stack.is_sought)) seek_stack(&thread_stack);
  const EoStack *stack = &thread_stack.extent;
  bool is_own = base - stack->lowest < stack->size;
  size_t room = is_own ? base - stack->lowest : base;
  size_t limit = is_own ? LARGEST_STACK : FOREIGN_STACK;
  if (host->stack_limit) limit = host->stack_limit;
  return room < limit ? room : limit;
}

typedef struct Call {
  EoStep step;
  const void *context;
  EoValue result;
} Call;

static void run_step(Eo *eo, void *context) {
  Call *call = context;
  call->result = call->step(eo, call->context);
  if (eo_host_has_output(eo)) eo_host_flush(eo);
}

static void flush(Eo *eo, void *context) {
  (void)context;
  eo_host_flush(eo);
}

/* Tells whether there is room to run below `frame`. The collector reads the stack up to the frame
 * of the outermost call: above it, C has only references. */
static inline bool enter(Eo *eo, const void *frame) {
  EoInstance *instance = eo_instance(eo);
  if (!instance->handler) {
    eo_use_stack(eo, frame, (uintptr_t)frame - room_below(&instance->host, (uintptr_t)frame));
    eo->site = &eo_nowhere;
  }
  return (uintptr_t)frame >= eo->floor;
}

/* The attempt is a protected call already, and when it fails there is nothing to tell. */
__attribute__((noinline)) EoValue eo_host_shortcut(Eo *eo, EoValue copy) {
  const EoForm *form = (const EoForm *)eo_object(copy)->layout;
  size_t slot = (size_t)form->decoratee_slot;
  if (eo_instance(eo)->handler || !eo_has_kind(eo_object(copy)->slots[slot], EO_KIND_SITE) ||
      !eo_is_ready(copy) || !enter(eo, __builtin_frame_address(0)))
    return 0;
  return eo_try_pure(eo, form->shortcut, copy, form);
}

__attribute__((noinline)) EoValue eo_host_run(Eo *eo, EoStep step, const void *context) {
  static const EoBytes cramped = EO_STATIC_STRING("stack overflow: too little stack is left");
  EoInstance *instance = eo_instance(eo);
  if (!eo->roles) return 0; /* the mismatch that eo_open found is on record */
  if (!enter(eo, __builtin_frame_address(0))) {
    eo_host_refuse(eo, EO_NO_STACK, &cramped);
    return 0;
  }
  Call call = {step, context, 0};
  EoOutcome outcome = eo_protect(eo, run_step, &call);
  if (outcome == EO_OUTCOME_DONE) return call.result;
  eo_host_record(eo, outcome <= EO_OUTCOME_INTERRUPTED ? (EoStatus)outcome : EO_ERROR,
                 &instance->failure);
  if (eo_host_has_output(eo)) eo_protect(eo, flush, NULL);
  return 0;
}

_Static_assert((int)EO_ERROR == EO_OUTCOME_RAISED && (int)EO_NO_STACK == EO_OUTCOME_NO_STACK &&
                   (int)EO_NO_MEMORY == EO_OUTCOME_NO_MEMORY &&
                   (int)EO_INTERRUPTED == EO_OUTCOME_INTERRUPTED,
               "an outcome serves as a status");

static _Noreturn void pass_failure_on(Eo *eo) {
  const EoFailure *failure = &eo_instance(eo)->reported;
  if (failure->depth) eo_rethrow(eo, failure);
  eo_throw(eo, failure->outcome, failure->payload);
}

/* C cannot be abandoned halfway, so it never runs in a speculation. Nor may it swallow an
 * interrupt, which is meant for the whole evaluation. */
EoValue eo_call_atom(Eo *eo, EoAtom function, EoValue self) {
  EoHost *host = eo_host(eo);
  if (eo->speculating) eo_abandon(eo);
  eo_poll(eo);
  if (eo_host_has_output(eo)) eo_host_flush(eo);
  uint64_t failures = host->failures;
  uint64_t interruptions = host->interruptions;
  EoScope scope = eo_scope_open(eo);
  EoRef owner = eo_host_hold(eo, self);
  EoRef result = eo_is_null(owner) ? owner : function(eo, owner);
  EoValue lazy = eo_is_null(result) ? 0 : eo_host_value(eo, result);
  eo_scope_close(eo, scope);
  if (host->interruptions != interruptions) {
    eo_interrupt(eo);
    eo_stop(eo, &eo_nowhere);
  }
  if (lazy) return eo_adopt(eo, lazy, self);
  if (host->failures != failures) pass_failure_on(eo);
  eo_fail(eo, "the C function of %s gave neither an object nor a failure",
          eo_form_of(eo, self)->name);
}
