#include "support/platform.h"

#include <limits.h>
#include <stdlib.h>
#include <time.h>

#include "support/files.h"

long long platform_milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static struct timespec as_time(long long milliseconds) {
  return (struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000};
}

#ifdef __APPLE__
#include <mach-o/dyld.h>

static bool ask_system(char *real) {
  char told[PATH_MAX];
  return _NSGetExecutablePath(told, &(uint32_t){sizeof told}) == 0 && realpath(told, real);
}

void platform_condition_init(pthread_cond_t *condition) { pthread_cond_init(condition, NULL); }

bool platform_condition_wait(pthread_cond_t *condition, pthread_mutex_t *lock, long long due) {
  long long left = due - platform_milliseconds();
  struct timespec span = as_time(left);
  return left > 0 && pthread_cond_timedwait_relative_np(condition, lock, &span) == 0;
}
#else
static bool ask_system(char *real) { return realpath("/proc/self/exe", real) != NULL; }

void platform_condition_init(pthread_cond_t *condition) {
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(condition, &attributes);
  pthread_condattr_destroy(&attributes);
}

bool platform_condition_wait(pthread_cond_t *condition, pthread_mutex_t *lock, long long due) {
  struct timespec until = as_time(due);
  return pthread_cond_timedwait(condition, lock, &until) == 0;
}
#endif

const char *platform_own_path(Arena *arena, const char *invoked_as) {
  char real[PATH_MAX];
  bool found = ask_system(real) || realpath(command_path(arena, invoked_as), real);
  return found ? arena_strndup(arena, real, strlen(real)) : invoked_as;
}
