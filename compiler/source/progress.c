/* A thread draws the line, so it appears however long a stage or a tool takes. The cursor rests at
 * its start, where the last words of a process that is out of memory cover it. */
#include "source/progress.h"

#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/platform.h"

enum { QUIET_MS = 1000, TICK_MS = 100, LONGEST_LINE = 80, THREAD_STACK = 1 << 18 };

static const int FATAL_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
enum { SIGNAL_COUNT = sizeof FATAL_SIGNALS / sizeof *FATAL_SIGNALS };

static struct {
  pthread_t thread;
  pthread_mutex_t lock; /* of `is_on`, `activity` and the terminal */
  pthread_cond_t stopped;
  bool is_on;
  char activity[LONGEST_LINE / 2];
  struct sigaction earlier[SIGNAL_COUNT];
  atomic_bool is_shown, is_drawing, is_dying; /* for the handler, which cannot take the lock */
} line = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool put(const char *text) { return write(STDERR_FILENO, text, strlen(text)) > 0; }

static void erase(void) {
  if (line.is_shown) line.is_shown = !put("\r\033[K");
}

/* A line that wrapped could not be rewritten. */
static int room(void) {
  struct winsize size = {0};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col - 1
                                                                     : LONGEST_LINE;
}

static void draw(long seconds) {
  char words[LONGEST_LINE];
  char text[LONGEST_LINE + sizeof "\r\033[K\r"];
  snprintf(words, sizeof words, "eoc: %s (%ld s)", line.activity, seconds);
  snprintf(text, sizeof text, "\r%.*s\033[K\r", room(), words);
  line.is_drawing = true;
  if (!line.is_dying && put(text)) line.is_shown = true;
  line.is_drawing = false;
}

static void *keep_drawing(void *unused) {
  long long start = platform_milliseconds();
  pthread_mutex_lock(&line.lock);
  for (long long due = start + QUIET_MS; line.is_on; due = platform_milliseconds() + TICK_MS) {
    while (line.is_on && platform_condition_wait(&line.stopped, &line.lock, due)) continue;
    if (line.is_on) draw((long)((due - start) / 1000));
  }
  pthread_mutex_unlock(&line.lock);
  return unused;
}

/* The drawing thread takes no signals, so it can finish what this waits for. */
static void erase_and_die(int number) {
  line.is_dying = true;
  while (line.is_drawing) continue;
  erase();
  signal(number, SIG_DFL);
  raise(number);
}

static bool start_thread(void) {
  sigset_t all;
  sigset_t earlier;
  pthread_attr_t attributes;
  sigfillset(&all);
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, THREAD_STACK);
  pthread_sigmask(SIG_SETMASK, &all, &earlier);
  bool started = pthread_create(&line.thread, &attributes, keep_drawing, NULL) == 0;
  pthread_sigmask(SIG_SETMASK, &earlier, NULL);
  pthread_attr_destroy(&attributes);
  return started;
}

bool is_capable_terminal(FILE *stream) {
  const char *terminal = getenv("TERM");
  return terminal && strcmp(terminal, "dumb") != 0 && isatty(fileno(stream));
}

void progress_start(void) {
  if (line.is_on || !is_capable_terminal(stderr)) return;
  platform_condition_init(&line.stopped);
  line.is_on = true;
  if (!start_thread()) line.is_on = false;
  for (size_t i = 0; line.is_on && i < SIGNAL_COUNT; i++) {
    sigaction(FATAL_SIGNALS[i], NULL, &line.earlier[i]);
    if (line.earlier[i].sa_handler == SIG_DFL)
      sigaction(FATAL_SIGNALS[i], &(struct sigaction){.sa_handler = erase_and_die}, NULL);
  }
}

void progress_stop(void) {
  if (!line.is_on) return;
  pthread_mutex_lock(&line.lock);
  line.is_on = false;
  erase();
  pthread_cond_signal(&line.stopped);
  pthread_mutex_unlock(&line.lock);
  pthread_join(line.thread, NULL);
  pthread_cond_destroy(&line.stopped);
  for (size_t i = 0; i < SIGNAL_COUNT; i++) sigaction(FATAL_SIGNALS[i], &line.earlier[i], NULL);
}

bool progress_is_on(void) { return line.is_on; }

void progress_say(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  pthread_mutex_lock(&line.lock);
  vsnprintf(line.activity, sizeof line.activity, format, arguments);
  pthread_mutex_unlock(&line.lock);
  va_end(arguments);
}

void progress_write(const char *text, size_t length, FILE *stream) {
  if (!length) return;
  pthread_mutex_lock(&line.lock);
  erase();
  fwrite(text, 1, length, stream);
  pthread_mutex_unlock(&line.lock);
}
