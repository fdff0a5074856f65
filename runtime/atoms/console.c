/* Both streams are buffered. Output is flushed before the program can wait for input, and goes to
 * a terminal at once. Every reader of descriptor 0 takes from the same buffer. */
#include "eo/atoms/console.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "data/builder.h"
#include "instance/instance.h"
#include "system/boundary.h"
#include "system/buffers.h"
#include "system/transfer.h"

enum { BUFFER_SIZE = 16384 };

typedef struct Console {
  EoStreams streams;
  bool is_probed, is_terminal;
  size_t pending;   /* bytes of `output` */
  size_t next, end; /* the part of `input` that the program has not seen */
  uint8_t output[BUFFER_SIZE], input[BUFFER_SIZE];
} Console;

/* If the input is a file, whoever reads it next starts where the program stopped. */
static void give_back_input(Eo *eo, void *state) {
  (void)eo;
  Console *console = state;
  if (!console->streams.read && console->next < console->end)
    lseek(STDIN_FILENO, -(off_t)(console->end - console->next), SEEK_CUR);
  console->next = console->end = 0;
}

static const EoState console_state = {.size = sizeof(Console), .close = give_back_input};

static Console *console_of(Eo *eo) { return eo_state(eo, &console_state); }

void eo_console_drop_input(Eo *eo) { give_back_input(eo, console_of(eo)); }

void eo_console_redirect(Eo *eo, EoStreams streams) {
  eo_console_flush(eo);
  eo_console_drop_input(eo);
  console_of(eo)->streams = streams;
  console_of(eo)->is_probed = false;
}

/* Output */

static size_t deliver(const EoStreams *streams, EoSpan bytes) {
  if (!streams->write) {
    fflush(stdout); /* what the C code around the program has printed comes first */
    return eo_write_all(STDOUT_FILENO, bytes);
  }
  size_t done = 0;
  while (done < bytes.size) {
    errno = EIO;
    ptrdiff_t count = streams->write(streams->context, bytes.data + done, bytes.size - done);
    if (count > 0)
      done += (size_t)count;
    else if (errno != EINTR)
      break;
  }
  return done;
}

static void deliver_or_fail(Eo *eo, const Console *console, EoSpan bytes) {
  if (bytes.size && deliver(&console->streams, bytes) < bytes.size)
    eo_fail_with(eo, errno, "cannot write to the standard output");
}

void eo_console_send(Eo *eo) {
  Console *console = console_of(eo);
  EoSpan pending = {console->output, console->pending};
  console->pending = 0;
  deliver_or_fail(eo, console, pending);
}

void eo_console_flush(Eo *eo) {
  eo_buffers_forget(eo);
  eo_buffers_send(eo);
  eo_console_send(eo);
}

size_t eo_console_try_write(Eo *eo, EoSpan bytes) {
  eo_console_flush(eo);
  return deliver(&console_of(eo)->streams, bytes);
}

bool eo_console_write(Eo *eo, EoSpan bytes) {
  Console *console = console_of(eo);
  if (!console->is_probed) {
    console->is_probed = true;
    console->is_terminal = !console->streams.write && isatty(STDOUT_FILENO);
  }
  eo_buffers_send(eo);
  eo_instance(eo)->prints++;
  if (bytes.size > BUFFER_SIZE - console->pending) eo_console_send(eo);
  if (console->is_terminal || bytes.size > BUFFER_SIZE) {
    deliver_or_fail(eo, console, bytes);
  } else {
    eo_copy_bytes(console->output + console->pending, bytes.data, bytes.size);
    console->pending += bytes.size;
  }
  return true;
}

bool eo_console_write_error(Eo *eo, EoSpan bytes) {
  eo_console_flush(eo);
  fflush(stderr);
  if (eo_write_all(STDERR_FILENO, bytes) < bytes.size)
    eo_fail_with(eo, errno, "cannot write to the standard error stream");
  return true;
}

/* Input */

static ptrdiff_t fetch(const EoStreams *streams, uint8_t *target) {
  if (!streams->read) return eo_read_some(STDIN_FILENO, target, BUFFER_SIZE);
  for (;;) {
    errno = EIO;
    ptrdiff_t count = streams->read(streams->context, target, BUFFER_SIZE);
    if (count >= 0 || errno != EINTR) return count;
  }
}

/* How many bytes the buffer holds after waiting for some: 0 at the end, and -1 on failure. */
static ptrdiff_t fill(Eo *eo, Console *console) {
  if (console->next < console->end) return (ptrdiff_t)(console->end - console->next);
  eo_console_flush(eo);
  ptrdiff_t count = fetch(&console->streams, console->input);
  console->next = 0;
  console->end = count > 0 ? (size_t)count : 0;
  return count;
}

/* Moves bytes from the buffer to the end of `taken`, which is 0 at first. */
static EoValue take(Eo *eo, Console *console, EoValue taken, size_t size) {
  EoSpan more = {console->input + console->next, size};
  taken = taken ? eo_bytes_append(eo, taken, more) : eo_bytes_copy(eo, more.data, more.size);
  console->next += size;
  return taken;
}

/* The end of the buffer cuts no read short: it goes on while more can be had without waiting. */
EoValue eo_console_try_read(Eo *eo, size_t size) {
  Console *console = console_of(eo);
  EoValue taken = 0;
  while (size) {
    ptrdiff_t count = fill(eo, console);
    if (count < 0) return taken;
    size_t part = (size_t)count < size ? (size_t)count : size;
    taken = take(eo, console, taken, part);
    size -= part;
    if (!size || !count || console->streams.read || !eo_is_readable(STDIN_FILENO)) break;
  }
  return taken ? taken : eo_bytes_copy(eo, "", 0);
}

static _Noreturn void fail_to_read(Eo *eo) {
  eo_fail_with(eo, errno, "cannot read the standard input");
}

EoValue eo_console_read(Eo *eo, double size) {
  EoValue bytes = eo_console_try_read(eo, eo_c_size(eo, size));
  if (!bytes) fail_to_read(eo);
  return bytes;
}

/* A line with its end, if it has one; so it is empty only when the input is over. It lasts until
 * the next read. */
static EoSpan whole_line(Eo *eo, Console *console) {
  for (EoValue line = 0;;) {
    ptrdiff_t count = fill(eo, console);
    if (count < 0) fail_to_read(eo);
    const uint8_t *start = console->input + console->next;
    const uint8_t *end = memchr(start, '\n', (size_t)count);
    size_t size = (size_t)(end ? end + 1 - start : count);
    if (end && !line) {
      console->next += size;
      return (EoSpan){start, size};
    }
    line = take(eo, console, line, size);
    if (end || !count) return eo_span(eo, line);
  }
}

static EoSpan without_end(EoSpan line) {
  if (!line.size || line.data[line.size - 1] != '\n') return line;
  line.size -= line.size > 1 && line.data[line.size - 2] == '\r' ? 2 : 1;
  return line;
}

EoValue eo_console_next_line(Eo *eo, bool is_required) {
  EoSpan line = whole_line(eo, console_of(eo));
  if (is_required && !line.size) eo_fail(eo, "the standard input has no more lines");
  line = without_end(line);
  return eo_string_copy(eo, line.data, line.size);
}

EoValue eo_console_lines(Eo *eo, bool ends_last) {
  Console *console = console_of(eo);
  EoBuilder text;
  eo_builder_open(&text, eo);
  for (EoSpan line; (line = whole_line(eo, console)).size; eo_poll(eo)) {
    EoSpan bare = without_end(line);
    eo_builder_add(&text, bare.data, bare.size);
    eo_builder_put(&text, '\n');
    if (bare.size == line.size) break;
  }
  if (text.size && !ends_last) text.size--;
  return eo_builder_string(&text);
}
