#include "check/json.h"

#include "source/utf8.h"

static const char *const SEVERITIES[] = {
    [SEVERITY_NOTE] = "note", [SEVERITY_WARNING] = "warning", [SEVERITY_ERROR] = "error"};

/* A path may hold any bytes, but JSON only characters. */
static void print_string(const char *text, FILE *stream) {
  putc('"', stream);
  while (*text) {
    uint32_t character = 0;
    size_t size = utf8_decode(text, strnlen(text, 4), &character);
    if (!size || character < ' ' || character == 0x7F)
      fprintf(stream, "\\u%04x", size ? (unsigned)character : 0xFFFDU);
    else
      fprintf(stream, "%s%.*s", strchr("\"\\", *text) ? "\\" : "", (int)size, text);
    text += size ? size : 1;
  }
  putc('"', stream);
}

/* Opens an object, and leaves it open. */
static void print_placed(Position position, const char *key, const char *text, FILE *stream) {
  putc('{', stream);
  if (position.source) {
    fputs("\"file\": ", stream);
    print_string(position.source->path, stream);
    fputs(", ", stream);
    if (position.line > 0) fprintf(stream, "\"line\": %d, ", position.line);
    if (position.line > 0 && position.column > 0)
      fprintf(stream, "\"column\": %d, ", position.column);
  }
  fprintf(stream, "\"%s\": ", key);
  print_string(text, stream);
}

/* Prints a message and the notes after it, and returns the index of the next. */
static size_t print_message(const Diagnostics *diagnostics, size_t first, FILE *stream) {
  const Diagnostic *messages = diagnostics->messages.items;
  print_placed(messages[first].position, "message", messages[first].message, stream);
  fprintf(stream, ", \"severity\": \"%s\", \"notes\": [", SEVERITIES[messages[first].severity]);
  size_t next = first + 1;
  for (; next < diagnostics->messages.count && messages[next].severity == SEVERITY_NOTE; next++) {
    if (next > first + 1) fputs(", ", stream);
    print_placed(messages[next].position, "message", messages[next].message, stream);
    putc('}', stream);
  }
  fputs("]}", stream);
  return next;
}

static void print_types(const InferredTypes *types, FILE *stream) {
  fputs(", \"types\": [", stream);
  for (size_t i = 0; i < types->count; i++) {
    const InferredType *type = &types->items[i];
    fputs(i ? ",\n  " : "\n  ", stream);
    print_placed(type->attribute->position, "name", type->name, stream);
    fputs(", \"type\": ", stream);
    print_string(type->type ? type->type : "unused", stream);
    putc('}', stream);
  }
  fputs(types->count ? "\n]" : "]", stream);
}

void json_print(Diagnostics *diagnostics, const InferredTypes *types, FILE *stream) {
  fputs("{\"diagnostics\": [", stream);
  for (size_t i = 0; i < diagnostics->messages.count; i = print_message(diagnostics, i, stream))
    fputs(i ? ",\n  " : "\n  ", stream);
  fputs(diagnostics->messages.count ? "\n]" : "]", stream);
  if (types) print_types(types, stream);
  fputs("}\n", stream);
  diagnostics->messages.count = 0;
}
