#include "parse/blocks.h"

#include <stdbool.h>
#include <string.h>

static const char MARK[] = "\"\"\"";
enum { MARK_LENGTH = sizeof MARK - 1 };

static size_t indent_of(const char *line) { return strspn(line, " "); }

static char *next_line(char *line) {
  line += strcspn(line, "\n");
  return *line ? line + 1 : line;
}

static bool is_blank(const char *rest) { return strchr("\n", rest[strspn(rest, " \t")]) != NULL; }

/* What follows the mark that a line starts with, or NULL if it starts otherwise. */
static const char *after_mark(const char *line) {
  line += indent_of(line);
  return strncmp(line, MARK, MARK_LENGTH) == 0 ? line + MARK_LENGTH : NULL;
}

static bool closes(const char *line, size_t margin) {
  return indent_of(line) == margin && after_mark(line) && strchr(" \t\n.:?", *after_mark(line));
}

/* Returns the line that closes the block, or else where the block has to end. */
static char *mask_body(char *line, size_t margin) {
  for (; *line && !closes(line, margin); line = next_line(line)) {
    if (indent_of(line) < margin && !is_blank(line)) break;
    for (char *at = line + strcspn(line, "\"\\\n"); *at && *at != '\n'; at += strcspn(at, "\"\\\n"))
      *at = '_';
  }
  return line;
}

const char *mask_blocks(const Source *source, Arena *arena, Diagnostics *diagnostics) {
  if (!strstr(source->text, MARK)) return source->text;
  char *text = arena_strndup(arena, source->text, source->length);
  for (char *line = text; *line; line = next_line(line)) {
    if (!after_mark(line) || !is_blank(after_mark(line))) continue;
    size_t margin = indent_of(line);
    size_t opening = (size_t)(line - text) + margin;
    line = mask_body(next_line(line), margin);
    if (closes(line, margin)) continue;
    report(
        diagnostics, SEVERITY_ERROR, source_position(source, opening),
        "this text block has no closing \"\"\", which starts a line right under the opening one");
    if (*line)
      report(diagnostics, SEVERITY_NOTE,
             source_position(source, (size_t)(line - text) + indent_of(line)),
             "this line is indented less than the block, so it cannot be a part of it");
    break;
  }
  return text;
}
