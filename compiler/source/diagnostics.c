#include "source/diagnostics.h"

#include <errno.h>
#include <stdlib.h>

#include "source/progress.h"
#include "source/utf8.h"

enum {
  MAX_PRINTED = 50, /* errors and warnings in one run */
  EXCERPT_WIDTH = 120,
  EXCERPT_BEFORE_CARET = 80,
};

#define BOLD "\033[1m"
#define GREEN "\033[1;32m"
#define PLAIN "\033[0m"

static const struct {
  const char *label, *colour;
} SEVERITIES[] = {
    [SEVERITY_NOTE] = {"note", "\033[1;36m"},
    [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [SEVERITY_ERROR] = {"error", "\033[1;31m"},
};

/* Characters that take no column or two of them, as far as a caret needs to know. */
static const struct {
  uint32_t first, last;
  int width;
} WIDTHS[] = {
    {0x0300, 0x036F, 0}, {0x1100, 0x115F, 2},   {0x200B, 0x200F, 0},   {0x2E80, 0xA4CF, 2},
    {0xAC00, 0xD7A3, 2}, {0xF900, 0xFAFF, 2},   {0xFE00, 0xFE0F, 0},   {0xFF00, 0xFF60, 2},
    {0xFFE0, 0xFFE6, 2}, {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2},
};

typedef struct Printer {
  Text text;
  bool colour;
} Printer;

__attribute__((format(printf, 4, 0))) static void add(Diagnostics *diagnostics, Severity severity,
                                                      Position position, const char *format,
                                                      va_list arguments) {
  Text message = {.arena = diagnostics->arena};
  text_vprintf(&message, format, arguments);
  VECTOR_PUSH(diagnostics->arena, diagnostics->messages,
              (Diagnostic){severity, position, text_string(&message), SUBJECT_OTHER});
  if (severity == SEVERITY_ERROR) diagnostics->errors++;
}

void report(Diagnostics *diagnostics, Severity severity, Position position, const char *format,
            ...) {
  va_list arguments;
  va_start(arguments, format);
  add(diagnostics, severity, position, format, arguments);
  va_end(arguments);
}

void diagnostics_classify(Diagnostics *diagnostics, Subject subject) {
  diagnostics->messages.items[diagnostics->messages.count - 1].subject = subject;
}

void report_file(Diagnostics *diagnostics, const char *path, const char *format, ...) {
  Source *source =
      path ? arena_copy(diagnostics->arena, &(Source){.path = path}, sizeof *source) : NULL;
  va_list arguments;
  va_start(arguments, format);
  add(diagnostics, SEVERITY_ERROR, (Position){.source = source}, format, arguments);
  va_end(arguments);
}

void report_errno(Diagnostics *diagnostics, const char *path, const char *action) {
  report_file(diagnostics, path, "cannot %s: %s", action, strerror(errno));
}

static void set_style(Printer *printer, const char *style) {
  if (printer->colour) text_add(&printer->text, style);
}

/* Prints the character at the cursor, in a form that cannot command a terminal, and steps over
 * it. Returns the number of columns that it takes. */
static int print_character(Printer *printer, const char **cursor) {
  uint32_t character = 0;
  size_t size = utf8_decode(*cursor, strnlen(*cursor, 4), &character);
  *cursor += size ? size : 1;
  if (character == '\t') character = ' ';
  if (character < ' ' || (character >= 0x7F && character < 0xA0)) character = 0xFFFD;
  utf8_append(&printer->text, character);
  for (size_t i = 0; i < sizeof WIDTHS / sizeof *WIDTHS; i++)
    if (character >= WIDTHS[i].first && character <= WIDTHS[i].last) return WIDTHS[i].width;
  return 1;
}

static void print_string(Printer *printer, const char *string) {
  while (*string) print_character(printer, &string);
}

static const char *find_line(Position position) {
  const char *line = position.source && position.line > 0 ? position.source->text : NULL;
  for (int i = 1; line && i < position.line; i++) {
    line = strchr(line, '\n');
    if (line) line++;
  }
  return line;
}

static bool ends_line(const char *cursor) { return !*cursor || *cursor == '\n'; }

/* Prints the line, or the part of a long one around the position, and a caret under it. */
static void print_excerpt(Printer *printer, Position position) {
  const char *cursor = find_line(position);
  if (!cursor) return;
  int column = 1;
  for (; column < position.column - EXCERPT_BEFORE_CARET && !ends_line(cursor); column++) {
    cursor++;
    while (utf8_is_continuation(*cursor)) cursor++;
  }
  int margin = snprintf(NULL, 0, "%5d", position.line);
  int indent = column > 1 ? (int)strlen("...") : 0;
  text_printf(&printer->text, "%5d | %.*s", position.line, indent, "...");
  for (int end = column + EXCERPT_WIDTH; column < end && !ends_line(cursor); column++) {
    int width = print_character(printer, &cursor);
    if (column < position.column) indent += width;
  }
  text_add(&printer->text, ends_line(cursor) ? "\n" : "...\n");
  if (position.column <= 0) return;
  text_printf(&printer->text, "%*s | %*s", margin, "", indent, "");
  set_style(printer, GREEN);
  text_add(&printer->text, "^");
  set_style(printer, PLAIN);
  text_add(&printer->text, "\n");
}

static void print_message(Printer *printer, const Diagnostic *diagnostic) {
  Position position = diagnostic->position;
  set_style(printer, BOLD);
  print_string(printer, position.source ? position.source->path : "eoc");
  if (position.source && position.line > 0) {
    text_printf(&printer->text, ":%d", position.line);
    if (position.column > 0) text_printf(&printer->text, ":%d", position.column);
  }
  text_add(&printer->text, ": ");
  set_style(printer, SEVERITIES[diagnostic->severity].colour);
  text_printf(&printer->text, "%s: ", SEVERITIES[diagnostic->severity].label);
  set_style(printer, PLAIN BOLD);
  print_string(printer, diagnostic->message);
  set_style(printer, PLAIN);
  text_add(&printer->text, "\n");
  print_excerpt(printer, position);
}

static bool wants_colour(FILE *stream) {
  const char *refusal = getenv("NO_COLOR");
  return !(refusal && *refusal) && is_capable_terminal(stream);
}

void diagnostics_print(Diagnostics *diagnostics, FILE *stream) {
  Printer printer = {{.arena = diagnostics->arena}, wants_colour(stream)};
  size_t count = 0;
  for (size_t i = 0; i < diagnostics->messages.count; i++) {
    const Diagnostic *diagnostic = &diagnostics->messages.items[i];
    if (diagnostic->severity != SEVERITY_NOTE) count++;
    if (count <= MAX_PRINTED) print_message(&printer, diagnostic);
  }
  if (count > MAX_PRINTED)
    text_printf(&printer.text, "eoc: note: %zu more messages are not shown\n", count - MAX_PRINTED);
  progress_write(printer.text.data, printer.text.length, stream);
  diagnostics->messages.count = 0;
}
