#include "emit/writer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_INDENT = 24, LONGEST_WORD = 24 };

/* The file that an exact writer names for C that comes from no EO line. */
static const Source generated = {.path = "<generated>"};

static void begin_line(Writer *writer) {
  Position origin = writer->is_unplaced ? (Position){0} : writer->origin;
  if (writer->is_exact && !origin.source && writer->presumed.source != &generated)
    origin = (Position){&generated, 1, 1};
  bool same_file = writer->presumed.source == origin.source;
  if (origin.source && (!same_file || writer->presumed.line != origin.line)) {
    text_printf(&writer->text, "#line %d", origin.line);
    if (!same_file)
      text_printf(&writer->text, " %s", c_string(writer->text.arena, origin.source->path));
    text_add(&writer->text, "\n");
    writer->presumed = origin;
  }
  writer->presumed.line++;
  int depth = writer->depth < DEEPEST_INDENT ? writer->depth : DEEPEST_INDENT;
  text_printf(&writer->text, "%*s", depth * 2, "");
}

__attribute__((format(printf, 2, 0))) static void write_ending(Writer *writer, const char *format,
                                                               va_list arguments, const char *end) {
  begin_line(writer);
  text_vprintf(&writer->text, format, arguments);
  text_add(&writer->text, end);
}

void write_line(Writer *writer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  write_ending(writer, format, arguments, "\n");
  va_end(arguments);
}

void write_blank(Writer *writer) {
  text_add(&writer->text, "\n");
  writer->presumed.line++;
}

void write_open(Writer *writer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  write_ending(writer, format, arguments, " {\n");
  va_end(arguments);
  writer->depth++;
}

/* To a reader a brace needs no directive, but a debugger finds a jump or an epilogue there. */
static void write_brace(Writer *writer, const char *after) {
  Position origin = writer->origin;
  if (!writer->is_exact) writer->origin = (Position){0};
  writer->depth--;
  write_line(writer, "}%s", after);
  writer->origin = origin;
}

void write_close(Writer *writer, const char *after) { write_brace(writer, after); }

void write_else(Writer *writer, const char *condition) {
  Arena *arena = writer->text.arena;
  write_brace(writer, condition ? arena_printf(arena, " else if (%s) {", condition) : " else {");
  writer->depth++;
}

void write_from(Writer *writer, Position position) {
  writer->origin = position.line > 0 ? position : (Position){0};
}

void write_comment(Writer *writer, const char *text) {
  char *safe = arena_strdup(writer->text.arena, text);
  for (char *at = safe; *at; at++) {
    bool reorders = (uint8_t)at[0] == 0xE2 && ((uint8_t)at[1] | 1) == 0x81 && at[2];
    if (reorders) memset(at, '_', 3); /* the block that holds the bidirectional controls */
    if ((uint8_t)*at < ' ' || strchr("*?\\", *at)) *at = '_';
  }
  write_from(writer, (Position){0});
  write_line(writer, "/* %s */", safe);
}

const char *c_bytes(Arena *arena, const uint8_t *bytes, size_t size) {
  Text text = {.arena = arena};
  text_add(&text, "\"");
  for (size_t i = 0; i < size; i++) {
    if (bytes[i] == '\n')
      text_add(&text, "\\n");
    else if (bytes[i] < ' ' || bytes[i] > '~')
      text_append(&text,
                  (char[]){'\\', (char)('0' + bytes[i] / 64), (char)('0' + bytes[i] / 8 % 8),
                           (char)('0' + bytes[i] % 8)},
                  4);
    else if (strchr("\"\\?", bytes[i]))
      text_append(&text, (char[]){'\\', (char)bytes[i]}, 2);
    else
      text_append(&text, &bytes[i], 1);
  }
  text_add(&text, "\"");
  return text_string(&text);
}

const char *c_string(Arena *arena, const char *text) {
  return c_bytes(arena, (const uint8_t *)text, strlen(text));
}

const char *c_double(Arena *arena, double number) {
  if (isnan(number)) return "__builtin_nan(\"\")";
  if (isinf(number)) return number > 0 ? "__builtin_inf()" : "-__builtin_inf()";
  if (number == trunc(number) && fabs(number) < 1e15) return arena_printf(arena, "%.1f", number);
  const char *brief = arena_printf(arena, "%#.15g", number);
  return arena_printf(
      arena, strtod(brief, NULL) == number && fabs(number) < 1e14 ? "%.15g" : "%.16e", number);
}

const char *c_word(Arena *arena, const char *text) {
  char *word = arena_alloc(arena, LONGEST_WORD + 1);
  size_t length = 0;
  for (; *text && length < LONGEST_WORD; text++) {
    if ((*text >= 'a' && *text <= 'z') || (length && *text >= '0' && *text <= '9'))
      word[length++] = *text;
    else if (length && (*text == '-' || *text == '.'))
      word[length++] = '_';
  }
  return length ? word : "v";
}
