/* The part of an instance that only the runtime sees. */
#ifndef EO_INSTANCE_INSTANCE_H
#define EO_INSTANCE_INSTANCE_H

#include <setjmp.h>

#include "eo/actors.h"
#include "instance/host.h"
#include "memory/heap.h"

/* How a protected call ended. `try` catches the first three kinds of failure. */
typedef enum EoOutcome {
  EO_OUTCOME_DONE,
  EO_OUTCOME_RAISED,
  EO_OUTCOME_NO_STACK,
  EO_OUTCOME_NO_MEMORY,
  EO_OUTCOME_INTERRUPTED,
  EO_OUTCOME_ABANDONED, /* a speculation gave up */
} EoOutcome;

enum { EO_TRACE_LENGTH = 16, EO_BACKOFFS = 256, EO_RECENT_STATES = 16 };

typedef struct EoFailure {
  EoOutcome outcome;
  EoValue payload;
  size_t depth;     /* entries of `trace`, innermost first */
  bool cut;         /* there were more */
  bool is_too_deep; /* a speculation was abandoned at the end of the stack */
  const EoSite *trace[EO_TRACE_LENGTH];
} EoFailure;

/* gcc's own pair of these saves three words and makes no call. Sanitizers must see the library's.
 */
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) &&                \
    !defined(__SANITIZE_THREAD__)
typedef void *EoJump[5];
#define EO_SET_JUMP(jump) __builtin_setjmp(jump)
#define EO_LONG_JUMP(jump) __builtin_longjmp(jump, 1)
#else
typedef jmp_buf EoJump;
#define EO_SET_JUMP(jump) _setjmp(jump)
#define EO_LONG_JUMP(jump) _longjmp(jump, 1)
#endif

typedef struct EoHandler {
  struct EoHandler *outer;
  const EoFrame *frame; /* at the time of the call */
  EoJump jump;
} EoHandler;

/* What a family of atoms keeps per instance. The address of this description is the key. */
typedef struct EoState {
  size_t size;
  void (*mark)(Eo *eo, void *state);  /* calls eo_mark on the values in it; may be NULL */
  void (*close)(Eo *eo, void *state); /* must not fail; may be NULL */
} EoState;

typedef struct EoStateEntry {
  struct EoStateEntry *next;
  const EoState *key;
  max_align_t state[];
} EoStateEntry;

/* A site whose speculations fail sits out twice as many turns each time. */
typedef struct EoBackoff {
  uint32_t turns;
  uint16_t failures;
  uint16_t exhaustions; /* the failures that used up much fuel; no success makes up for them */
} EoBackoff;

typedef struct EoInstance {
  Eo hot;
  EoHeap heap;
  const void *stack_base; /* the collector reads the stack up to here */
  bool is_metered;        /* a speculation is counting polls */
  EoHandler *handler;
  EoFailure failure;
  EoFailure reported; /* the latest that C has been told of */
  EoHost host;
  EoStateEntry *states;
  EoStateEntry *recent[EO_RECENT_STATES]; /* some of them, by the addresses of their keys */
  size_t block_capacity;
  uint64_t blocks_made, fresh_numbers;
  uint64_t prints;           /* how often the program has written to a buffer of output */
  struct EoBuffers *buffers; /* of files; NULL until one is needed */
  int *exit_status;          /* -1 until `eoc.exit` sets it; NULL if that is to be a failure */
  EoBackoff backoffs[EO_BACKOFFS];
} EoInstance;

static inline EoInstance *eo_instance(Eo *eo) { return (EoInstance *)eo; }
static inline EoHeap *eo_heap(Eo *eo) { return &eo_instance(eo)->heap; }

/* NULL if there is no memory. */
Eo *eo_instance_open(const EoRoles *roles);
void eo_instance_close(Eo *eo);

void eo_arm_poll(Eo *eo);

/* Room below the floor for what runs between two polls, the collector and the C library. */
enum { EO_STACK_RESERVE = 40 * 1024 };

/* Tells the instance that it now runs on the stack between these addresses. */
static inline void eo_use_stack(Eo *eo, const void *base, uintptr_t lowest) {
  eo_instance(eo)->stack_base = base;
  if (eo->floor == lowest + EO_STACK_RESERVE) return;
  eo->floor = lowest + EO_STACK_RESERVE;
  eo_arm_poll(eo);
}

EoStateEntry *eo_state_entry(Eo *eo, const EoState *key);

/* The instance's state for `key`, zeroed at first. */
static inline void *eo_state(Eo *eo, const EoState *key) {
  EoStateEntry **recent = &eo_instance(eo)->recent[(uintptr_t)key / sizeof *key % EO_RECENT_STATES];
  if (EO_UNLIKELY(!*recent || (*recent)->key != key)) *recent = eo_state_entry(eo, key);
  return (*recent)->state;
}

void eo_mark_roots(Eo *eo);

/* Runs `body`. If it fails, releases the blocks that it allocated, and `failure` tells why. */
EoOutcome eo_protect(Eo *eo, void (*body)(Eo *eo, void *context), void *context);

_Noreturn void eo_throw(Eo *eo, EoOutcome outcome, EoValue payload) EO_COLD;
_Noreturn void eo_rethrow(Eo *eo, const EoFailure *failure) EO_COLD;
_Noreturn void eo_fail_for_stack(Eo *eo) EO_COLD;

/* The payload of an error, as text for a person. */
EoSpan eo_describe(Eo *eo, EoValue payload);

/* Releases all of `malloc`'s blocks but the first `count`. */
void eo_release_blocks(Eo *eo, size_t count);

#define EO_STATIC_STRING(text)                                                                     \
  { &eo_static_string_layout, (const uint8_t *)(text), sizeof(text) - 1, NULL }

#endif
