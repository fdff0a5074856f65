#include "lsp/wire.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "source/reader.h"
#include "source/utf8.h"

enum { LONGEST_HEADER = 256, LARGEST_MESSAGE = 2 * SOURCE_LIMIT_MB << 20 };

static const char LENGTH_HEADER[] = "content-length:";

/* Jansson's allocator takes no context. */
static Arena *json_arena;

static void *allocate(size_t size) { return arena_alloc(json_arena, size); }

static void keep(void *memory) { (void)memory; }

void wire_use_arena(Arena *arena) {
  json_arena = arena;
  json_set_alloc_funcs(allocate, keep);
}

bool wire_is_busy(const Wire *wire, int milliseconds) {
  return wire->start < wire->end ||
         poll(&(struct pollfd){.fd = wire->input, .events = POLLIN}, 1, milliseconds) > 0;
}

static bool fill(Wire *wire) {
  while (wire->start == wire->end) {
    ssize_t count = read(wire->input, wire->buffer, sizeof wire->buffer);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) {
      wire_is_busy(wire, -1);
      continue;
    }
    if (count <= 0) return false;
    wire->start = 0;
    wire->end = (size_t)count;
  }
  return true;
}

/* Of a long line it keeps the end, where a header may follow the rest of a broken message. */
static bool read_header(Wire *wire, char line[LONGEST_HEADER]) {
  size_t length = 0;
  while (fill(wire)) {
    char byte = wire->buffer[wire->start++];
    line[length] = '\0';
    if (byte == '\n') return true;
    if (byte != '\r') line[length++] = byte ? byte : ' ';
    if (length < LONGEST_HEADER) continue;
    length /= 2;
    memcpy(line, line + length, length);
  }
  return false;
}

/* -1 if the line tells no length. */
static long long length_in(const char *line) {
  for (; *line; line++)
    if (strncasecmp(line, LENGTH_HEADER, strlen(LENGTH_HEADER)) == 0)
      return strtoll(line + strlen(LENGTH_HEADER), NULL, 10);
  return -1;
}

bool wire_read(Wire *wire, Text *body) {
  char line[LONGEST_HEADER];
  long long length = -1;
  do {
    if (!read_header(wire, line)) return false;
    if (length_in(line) >= 0) length = length_in(line);
  } while (*line || length < 0);
  for (size_t left = (size_t)length; left;) {
    if (!fill(wire)) return false;
    size_t count = wire->end - wire->start < left ? wire->end - wire->start : left;
    if (length <= LARGEST_MESSAGE) text_append(body, wire->buffer + wire->start, count);
    wire->start += count;
    left -= count;
  }
  return true;
}

void wire_send(Wire *wire, json_t *message) {
  json_object_set(message, "jsonrpc", json_string("2.0"));
  const char *text = json_dumps(message, JSON_COMPACT);
  if (!text) return;
  fprintf(wire->output, "Content-Length: %zu\r\n\r\n%s", strlen(text), text);
  fflush(wire->output);
}

void wire_notify(Wire *wire, const char *method, json_t *parameters) {
  wire_send(wire, json_pack("{s:s, s:o}", "method", method, "params", parameters));
}

json_t *wire_text(const char *text) {
  Text valid = {.arena = json_arena};
  for (size_t left = strlen(text), size = 0; left; text += size, left -= size) {
    uint32_t character = 0;
    size = utf8_decode(text, left, &character);
    utf8_append(&valid, size ? character : 0xFFFD);
    size += !size;
  }
  return json_string(text_string(&valid));
}

json_t *wire_get(json_t *value, const char *path) {
  while (*path) {
    size_t length = strcspn(path, ".");
    value = json_object_get(value, arena_strndup(json_arena, path, length));
    path += length + (path[length] == '.');
  }
  return value;
}
