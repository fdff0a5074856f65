/* One running EO program: its heap, its stack limit and its errors. Instances share nothing
 * mutable. The fields here are those that inlined code touches. */
#ifndef EO_INSTANCE_H
#define EO_INSTANCE_H

#include "eo/value.h"

/* The formations whose attributes data and tuples have. */
typedef struct EoRoles {
  uint64_t abi; /* the EO_ABI that the code was generated for; first in every version */
  const EoForm *number, *string, *bytes, *tuple;
  const EoForm *booleans[2];
  const EoForm *bottom;        /* of terminated computations; if NULL, what would give one fails */
  const struct EoAtlas *atlas; /* NULL in a library for C */
} EoRoles;

/* Free cells of one size, next to each other. */
typedef struct EoRun {
  char *next, *end;
} EoRun;

/* A step of the EO trace: where evaluation stood when it went one level deeper. */
typedef struct EoFrame {
  const struct EoFrame *outer;
  const EoSite *site;
} EoFrame;

/* Memory that `malloc` gave to the program. Blocks are released in reverse order. */
typedef struct EoBlock {
  uint64_t id;
  uint8_t *data;
  size_t size;
} EoBlock;

enum {
  EO_EXACT_WORDS = 16, /* each size up to this many words has its own run */
  EO_SIZE_CLASSES = 37,
  EO_PAGE_SIZE = 1 << 15,
  EO_GRANULE = 16,
};

struct Eo {
  uintptr_t limit; /* eo_poll looks closer when the stack is below this; read atomically */
  uintptr_t floor; /* below it, the stack has overflowed */
  intptr_t fuel;   /* how many polls a speculation has left; else more than can be spent */
  uint64_t effects;
  bool speculating;
  bool interrupted; /* read and written atomically */
  const EoSite *site;
  const EoFrame *frame;
  const EoRoles *roles;
  EoBlock *blocks;
  size_t block_count;
  EoRun runs[EO_SIZE_CLASSES];
};

/* Errors. They unwind with longjmp, so code that may fail holds only collected memory, or
 * catches and cleans up. `payload` is the object that `try` hands to its catcher. */
_Noreturn void eo_raise(Eo *eo, EoValue payload) EO_COLD;
_Noreturn void eo_fail(Eo *eo, const char *format, ...) EO_COLD
    __attribute__((format(printf, 2, 3)));

_Noreturn void eo_abandon(Eo *eo) EO_COLD;

/* Ends the evaluation for whichever of its reasons a poll has found. */
_Noreturn void eo_stop(Eo *eo, const EoSite *site) EO_COLD;

static inline bool eo_is_interrupted(const Eo *eo) {
  return __atomic_load_n(&eo->interrupted, __ATOMIC_RELAXED);
}

/* Every cycle of calls polls. That is where the stack overflows, the host interrupts and a
 * speculation runs out of fuel. The site is for code that does not keep `site` up to date. */
static inline __attribute__((always_inline)) void eo_poll_at(Eo *eo, const EoSite *site) {
  uintptr_t stack;
#if defined(__x86_64__)
  __asm__("mov %%rsp, %0" : "=r"(stack));
#else
  stack = (uintptr_t)__builtin_frame_address(0);
#endif
  if (EO_UNLIKELY(stack < __atomic_load_n(&eo->limit, __ATOMIC_RELAXED)) &&
      (--eo->fuel < 0 || stack < eo->floor || eo_is_interrupted(eo)))
    eo_stop(eo, site);
}

static inline __attribute__((always_inline)) void eo_poll(Eo *eo) { eo_poll_at(eo, &eo_nowhere); }

/* A frame keeps the site of the caller while something else is evaluated. */
static inline void eo_enter(Eo *eo, EoFrame *frame) {
  eo_poll(eo);
  *frame = (EoFrame){eo->frame, eo->site};
  eo->frame = frame;
}

static inline void eo_leave(Eo *eo, const EoFrame *frame) {
  eo->frame = frame->outer;
  eo->site = frame->site;
}

enum { EO_TURNS_PER_POLL = 64 };

/* The poll of a loop, which takes no stack, and counts its turns in a local. */
static inline __attribute__((always_inline)) void eo_poll_turn(Eo *eo, int *turns,
                                                               const EoSite *site) {
  if (EO_LIKELY(--*turns)) return;
  *turns = EO_TURNS_PER_POLL;
  if ((eo->fuel -= EO_TURNS_PER_POLL) < 0 || eo_is_interrupted(eo)) eo_stop(eo, site);
}

/* Precedes anything that changes or observes the world. */
static inline void eo_effect(Eo *eo) {
  if (EO_UNLIKELY(eo->speculating)) eo_abandon(eo);
  eo->effects++;
}

/* Memory. Objects never move, and the C stack and registers are roots, so C code needs no
 * bookkeeping for its locals. Any allocation may collect: fill an object before the next one. */
void *eo_allocate_slowly(Eo *eo, size_t words);
void eo_remember(Eo *eo, void *object) EO_COLD;

static inline void *eo_allocate(Eo *eo, size_t words) {
  if (words > EO_EXACT_WORDS) return eo_allocate_slowly(eo, words);
  EoRun *run = &eo->runs[words];
  char *cell = run->next;
  if (EO_UNLIKELY(cell == run->end)) return eo_allocate_slowly(eo, words);
  run->next = cell + words * sizeof(EoValue);
  return cell;
}

/* Every page starts with one mark for each granule in it. */
enum { EO_YOUNG, EO_OLD, EO_REMEMBERED };

static inline uint8_t *eo_mark_of(const void *object) {
  uintptr_t offset = (uintptr_t)object & (EO_PAGE_SIZE - 1);
  return (uint8_t *)eo_pointer(EO_VALUE(object) - offset) + offset / EO_GRANULE;
}

/* The write barrier: follows every change to an object that may have survived a collection. */
static inline void eo_changed(Eo *eo, void *object) {
  if (EO_UNLIKELY(*eo_mark_of(object) == EO_OLD)) eo_remember(eo, object);
}

static inline void eo_store(Eo *eo, EoValue object, size_t slot, EoValue value) {
  eo_object(object)->slots[slot] = value;
  eo_changed(eo, eo_pointer(object));
}

#endif
