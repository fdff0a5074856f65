/* The runtime as a guest: memory, stacks, interrupts and threads. */
#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <ucontext.h>

#include "check.h"
#include "guest.h"

enum { KILOBYTE = 1024, THREADS = 8 };

static void add_up(Eo *eo, int calls) {
  for (int i = 0; i < calls; i++) {
    EoScope scope = eo_scope_open(eo);
    CHECK(gives(eo, APPLY(guest_add(eo), NUMBER(i), NUMBER(1)), i + 1));
    eo_scope_close(eo, scope);
  }
}

static long peak_kilobytes(void) {
  struct rusage usage;
  CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
  return usage.ru_maxrss;
}

static void stays_flat(Eo *eo) {
  add_up(eo, 200000);
  long before = peak_kilobytes();
  add_up(eo, 10000000);
  CHECK(peak_kilobytes() - before < KILOBYTE);
}

static void survives_a_full_heap(Eo *eo) {
  eo_limit_heap(eo, 0);
  CHECK(fails(eo, guest_add(eo), EO_NO_MEMORY, "out of memory"));
  eo_limit_heap(eo, 2048 * KILOBYTE);
  for (int i = 0; i < 3; i++) {
    EoScope scope = eo_scope_open(eo);
    EoRef huge = APPLY(guest_grow(eo), eo_from_string(eo, "ab"), NUMBER(40));
    CHECK(fails(eo, huge, EO_NO_MEMORY, "out of memory") && strstr(eo_trace(eo), "grow.eo:"));
    eo_scope_close(eo, scope);
    add_up(eo, 30000);
  }
  EoScope scope = eo_scope_open(eo);
  while (!eo_is_null(eo_from_string(eo, "never released"))) continue;
  CHECK(eo_status(eo) == EO_NO_MEMORY);
  eo_scope_close(eo, scope);
  add_up(eo, 10);
}

static EoRef recurse(Eo *eo, EoRef self) { return eo_ref_dataize(eo, eo_ref_copy(eo, self)); }

static void *overflow(void *instance) {
  Eo *eo = instance;
  EoScope scope = eo_scope_open(eo);
  CHECK(fails(eo, APPLY(guest_deep(eo), NUMBER(1e9)), EO_NO_STACK, "stack overflow"));
  CHECK(strstr(eo_trace(eo), "deep.eo:"));
  CHECK(fails(eo, eo_formation(eo, 0, NULL, recurse), EO_NO_STACK, "stack overflow"));
  CHECK(gives(eo, APPLY(guest_deep(eo), NUMBER(3)), 3));
  eo_scope_close(eo, scope);
  return NULL;
}

static void *find_no_room(void *eo) {
  CHECK(fails(eo, NUMBER(1), EO_NO_STACK, "stack overflow"));
  return NULL;
}

static pthread_t start(void *(*body)(void *), void *argument, size_t stack) {
  pthread_attr_t attributes;
  pthread_t thread;
  CHECK(pthread_attr_init(&attributes) == 0);
  CHECK(pthread_attr_setstacksize(&attributes, stack) == 0);
  CHECK(pthread_create(&thread, &attributes, body, argument) == 0);
  pthread_attr_destroy(&attributes);
  return thread;
}

static void survives_deep_recursion(Eo *eo) {
  /* The main thread's stack counts as far as it may grow, whatever the C library says of it. */
  CHECK(gives(eo, APPLY(guest_deep(eo), NUMBER(2000)), 2000));
  overflow(eo);
  eo_limit_stack(eo, 100 * KILOBYTE);
  overflow(eo);
  eo_limit_stack(eo, 8 * KILOBYTE);
  find_no_room(eo);
}

static void survives_small_stacks(Eo *eo) {
  size_t least = (size_t)PTHREAD_STACK_MIN;
  if (least <= 16 * KILOBYTE) pthread_join(start(find_no_room, eo, least), NULL);
  pthread_join(start(overflow, eo, least + 64 * KILOBYTE), NULL);
  add_up(eo, 10);
}

#ifdef __GLIBC__ /* musl has no makecontext */
static Eo *lodger;

static void overflow_lodger(void) { overflow(lodger); }

static void survives_a_coroutine(Eo *eo) {
  static char stack[80 * KILOBYTE];
  ucontext_t caller;
  ucontext_t coroutine;
  lodger = eo;
  CHECK(getcontext(&coroutine) == 0);
  coroutine.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
  coroutine.uc_link = &caller;
  makecontext(&coroutine, overflow_lodger, 0);
  CHECK(swapcontext(&caller, &coroutine) == 0);
  add_up(lodger, 10);
}
#endif

typedef struct Watch {
  Eo *eo;
  atomic_int round;
} Watch;

enum { ROUNDS = 200 };

static void *interrupt_each_round(void *context) {
  Watch *watch = context;
  for (int round = 1; round <= ROUNDS; round++) {
    while (watch->round < round) sched_yield();
    eo_interrupt(watch->eo);
  }
  return NULL;
}

static EoRef swallow_interrupt(Eo *eo, EoRef self) {
  (void)self;
  eo_interrupt(eo);
  CHECK(fails(eo, APPLY(guest_spin(eo), NUMBER(1)), EO_INTERRUPTED, "interrupted"));
  return NUMBER(1);
}

/* An interrupt that is lost leaves the test spinning. */
static void obeys_interrupts(Eo *eo) {
  Watch watch = {eo, 0};
  pthread_t thread = start(interrupt_each_round, &watch, 256 * KILOBYTE);
  while (watch.round < ROUNDS) {
    EoScope scope = eo_scope_open(eo);
    watch.round++;
    CHECK(fails(eo, APPLY(guest_spin(eo), NUMBER(1)), EO_INTERRUPTED, "interrupted"));
    add_up(eo, 2);
    eo_scope_close(eo, scope);
  }
  pthread_join(thread, NULL);
  EoRef atom = eo_formation(eo, 0, NULL, swallow_interrupt);
  CHECK(fails(eo, APPLY(guest_rescue(eo), atom), EO_INTERRUPTED, "interrupted"));
}

static Eo *_Atomic alarmed;

static void on_alarm(int number) {
  (void)number;
  eo_interrupt(alarmed); // NOLINT(bugprone-signal-handler)
}

static void obeys_a_signal(Eo *eo) {
  alarmed = eo;
  signal(SIGALRM, on_alarm);
  CHECK(setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 20000}, NULL) == 0);
  CHECK(fails(eo, APPLY(guest_spin(eo), NUMBER(1)), EO_INTERRUPTED, "interrupted"));
  add_up(eo, 10);
}

static ptrdiff_t read_lines(void *context, void *buffer, size_t size) {
  (void)context;
  memset(buffer, '\n', size);
  return (ptrdiff_t)size;
}

static void *work_alone(void *unused) {
  Eo *eo = eo_open(&eo_library_guest);
  CHECK(eo && eo_redirect(eo, read_lines, NULL, NULL) == EO_OK);
  add_up(eo, 20000);
  overflow(eo);
  CHECK(!eo_is_null(eo_ref_dataize(eo, guest_echo(eo))));
  CHECK(fails(eo, APPLY(guest_twice(eo), guest_square(eo), NUMBER(-1)), EO_ERROR, "negative"));
  CHECK(gives(eo, APPLY(guest_grow(eo), eo_from_string(eo, "ab"), NUMBER(19)), 1 << 20));
  eo_close(eo);
  return unused;
}

static void shares_nothing(Eo *eo) {
  pthread_t threads[THREADS];
  eo_limit_stack(eo, 256 * KILOBYTE);
  for (int i = 0; i < THREADS; i++) threads[i] = start(work_alone, NULL, 256 * KILOBYTE);
  add_up(eo, 1000);
  for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
}

static const Case cases[] = {
    {"flat", stays_flat},
    {"heap", survives_a_full_heap},
    {"stack", survives_deep_recursion},
    {"small-stack", survives_small_stacks},
#ifdef __GLIBC__
    {"coroutine", survives_a_coroutine},
#endif
    {"interrupt", obeys_interrupts},
    {"signal", obeys_a_signal},
    {"threads", shares_nothing},
    {NULL, NULL},
};

int main(int argc, char **argv) { return argc ? run_cases(&eo_library_guest, cases, argv) : 1; }
