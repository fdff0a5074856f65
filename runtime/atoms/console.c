#include "eo/atoms/console.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "instance/instance.h"

enum { BUFFER_SIZE = 8192 };

typedef struct Console {
  bool is_probed, is_terminal;
  size_t pending;
  uint8_t output[BUFFER_SIZE];
} Console;

static const EoState console_state = {.size = sizeof(Console)};

static void write_all(Eo *eo, const uint8_t *data, size_t size) {
  while (size) {
    ssize_t written = write(STDOUT_FILENO, data, size);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) eo_fail(eo, "cannot write to the standard output: %s", strerror(errno));
    data += written;
    size -= (size_t)written;
  }
}

void eo_console_flush(Eo *eo) {
  Console *console = eo_state(eo, &console_state);
  size_t size = console->pending;
  console->pending = 0;
  write_all(eo, console->output, size);
}

bool eo_console_write(Eo *eo, EoSpan bytes) {
  Console *console = eo_state(eo, &console_state);
  if (!console->is_probed) {
    console->is_probed = true;
    console->is_terminal = isatty(STDOUT_FILENO);
  }
  if (bytes.size > BUFFER_SIZE - console->pending) eo_console_flush(eo);
  if (console->is_terminal || bytes.size > BUFFER_SIZE) {
    write_all(eo, bytes.data, bytes.size);
  } else {
    memcpy(console->output + console->pending, bytes.data, bytes.size);
    console->pending += bytes.size;
  }
  return true;
}
