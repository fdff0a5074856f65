/* What differs between the systems that eoc itself runs on. */
#ifndef EOC_SUPPORT_PLATFORM_H
#define EOC_SUPPORT_PLATFORM_H

#include <pthread.h>
#include <stdbool.h>

#include "support/arena.h"

/* The file of the running program, past any links. `invoked_as` is argv[0]. */
const char *platform_own_path(Arena *arena, const char *invoked_as);

/* A clock that nobody can set, and a condition that waits by it. A wait gives false once `due`. */
long long platform_milliseconds(void);
void platform_condition_init(pthread_cond_t *condition);
bool platform_condition_wait(pthread_cond_t *condition, pthread_mutex_t *lock, long long due);

#endif
