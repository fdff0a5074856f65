/* A lazy program recurses as deeply as its data is long, so it runs on a stack of its own. Only the
 * pages that it touches take memory. */
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "process/process.h"

#define MEGABYTE ((size_t)1 << 20)
enum { DEFAULT_MEGABYTES = 1024, MOST_MEGABYTES = 1 << 20, GUARD_SIZE = 1 << 16 };

typedef struct Task {
  Eo *eo;
  void (*body)(Eo *eo, void *context);
  void *context;
  uintptr_t lowest;
} Task;

static void *run_task(void *argument) {
  Task *task = argument;
  eo_use_stack(task->eo, __builtin_frame_address(0), task->lowest);
  task->body(task->eo, task->context);
  return NULL;
}

size_t eo_size_setting(const char *variable, size_t otherwise) {
  const char *setting = getenv(variable);
  long megabytes = setting ? strtol(setting, NULL, 10) : 0;
  return megabytes > 0 && megabytes <= MOST_MEGABYTES ? (size_t)megabytes * MEGABYTE : otherwise;
}

static bool run_on(void *stack, size_t size, Task *task) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_t thread;
  task->lowest = (uintptr_t)stack;
  bool ran = pthread_attr_setstack(&attributes, stack, size) == 0 &&
             pthread_create(&thread, &attributes, run_task, task) == 0 &&
             pthread_join(thread, NULL) == 0;
  pthread_attr_destroy(&attributes);
  return ran;
}

/* Under a limit on address space, the stack takes at most half of what is left. */
bool eo_on_deep_stack(Eo *eo, void (*body)(Eo *eo, void *context), void *context) {
  Task task = {eo, body, context, 0};
  size_t wanted = eo_size_setting("EO_STACK_MB", DEFAULT_MEGABYTES * MEGABYTE);
  for (size_t size = wanted; size >= MEGABYTE; size /= 2) {
    char *area = mmap(NULL, size * 2, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (area == MAP_FAILED) continue;
    munmap(area + size, size);
    mprotect(area, GUARD_SIZE, PROT_NONE); /* a thread gets no guard on a stack that it is given */
    bool ran = run_on(area + GUARD_SIZE, size - GUARD_SIZE, &task);
    munmap(area, size);
    return ran;
  }
  return false;
}
