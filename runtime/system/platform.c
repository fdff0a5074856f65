#undef _GNU_SOURCE
#define _GNU_SOURCE /* pthread_getattr_np, accept4 */
#include "system/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/auxv.h>
#include <sys/syscall.h>
#endif

/* Apple's linker wants even a weak symbol defined, so there the runtime follows the sanitizer only
 * if it is compiled with it. */
#if defined(__APPLE__) && !defined(__SANITIZE_ADDRESS__)
#define WITHOUT_SANITIZER
#ifdef __clang__
#if __has_feature(address_sanitizer)
#undef WITHOUT_SANITIZER
#endif
#endif
#endif

#ifdef WITHOUT_SANITIZER
void *eo_platform_fake_stack(void) { return NULL; }

bool eo_platform_fake_frame(void *fake_stack, void *address, void **begin, void **end) {
  (void)fake_stack, (void)address, (void)begin, (void)end;
  return false;
}
#else
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
__attribute__((weak)) void *__asan_get_current_fake_stack(void);
__attribute__((weak)) void *__asan_addr_is_in_fake_stack(void *stack, void *address, void **begin,
                                                         void **end);
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

void *eo_platform_fake_stack(void) {
  return __asan_get_current_fake_stack ? __asan_get_current_fake_stack() : NULL;
}

bool eo_platform_fake_frame(void *fake_stack, void *address, void **begin, void **end) {
  return __asan_addr_is_in_fake_stack(fake_stack, address, begin, end) != NULL;
}
#endif

#ifdef __APPLE__

EoStack eo_platform_stack(void) {
  size_t size = pthread_get_stacksize_np(pthread_self());
  return (EoStack){(uintptr_t)pthread_get_stackaddr_np(pthread_self()) - size, size};
}

static int close_on_exec(int fd) {
  if (fd >= 0) fcntl(fd, F_SETFD, FD_CLOEXEC);
  return fd;
}

int eo_platform_socket(int domain, int type, int protocol) {
  return close_on_exec(socket(domain, type, protocol));
}

int eo_platform_accept(int fd) { return close_on_exec(accept(fd, NULL, NULL)); }

/* sigwait has no time limit, so it must not be called in vain. */
void eo_platform_take_sigpipe(void) {
  sigset_t signals;
  if (sigpending(&signals) != 0 || !sigismember(&signals, SIGPIPE)) return;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  sigwait(&signals, &(int){0});
}

void eo_platform_copy_times(int fd, const struct stat *status) {
  futimens(fd, (struct timespec[]){status->st_atimespec, status->st_mtimespec});
}

#else

#if defined(__linux__) && !defined(__GLIBC__)
/* Of the main thread's stack, musl tells only the part that has been touched. The limit counts from
 * the very top, where the kernel has put the name of the program. */
static EoStack with_room_to_grow(EoStack stack) {
  const uintptr_t largest = (uintptr_t)1 << 30, margin = 64 << 10;
  uintptr_t top = stack.lowest + stack.size, name = getauxval(AT_EXECFN);
  struct rlimit limit;
  if (syscall(SYS_gettid) != getpid() || getrlimit(RLIMIT_STACK, &limit) != 0) return stack;
  uintptr_t lowest = name + margin - (limit.rlim_cur < largest ? limit.rlim_cur : largest);
  /* The child of another thread has the number of a main one, but not its stack. */
  bool is_main = stack.lowest < name && lowest < stack.lowest;
  return is_main ? (EoStack){lowest, top - lowest} : stack;
}
#else
static EoStack with_room_to_grow(EoStack stack) { return stack; }
#endif

EoStack eo_platform_stack(void) {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return (EoStack){0};
  void *lowest = NULL;
  size_t size = 0;
  bool is_told = pthread_attr_getstack(&attributes, &lowest, &size) == 0;
  pthread_attr_destroy(&attributes);
  return is_told ? with_room_to_grow((EoStack){(uintptr_t)lowest, size}) : (EoStack){0};
}

int eo_platform_socket(int domain, int type, int protocol) {
  return socket(domain, type | SOCK_CLOEXEC, protocol);
}

int eo_platform_accept(int fd) { return accept4(fd, NULL, NULL, SOCK_CLOEXEC); }

void eo_platform_take_sigpipe(void) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  while (sigtimedwait(&signals, NULL, &(struct timespec){0}) < 0 && errno == EINTR) continue;
}

void eo_platform_copy_times(int fd, const struct stat *status) {
  futimens(fd, (struct timespec[]){status->st_atim, status->st_mtim});
}

#endif

/* Linux reports the errors of such a connection as those of accept. */
bool eo_platform_is_fault_of_peer(int error) {
#ifdef __linux__
  static const int faults[] = {EPROTO,       ENOPROTOOPT, ENETDOWN, ENETUNREACH,
                               EHOSTUNREACH, EHOSTDOWN,   ENONET};
  for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
    if (faults[i] == error) return true;
#endif
  return error == ECONNABORTED;
}
