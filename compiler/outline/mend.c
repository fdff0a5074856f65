#include "outline/mend.h"

#include "outline/spelling.h"
#include "source/utf8.h"
#include "support/text.h"

static const char *at_column(const char *line, int column) {
  for (; *line && column > 1; column--) {
    line++;
    while (utf8_is_continuation(*line)) line++;
  }
  return line;
}

/* A string may stand before a dot, and a star before arguments. NULL if no bare name is there. */
static const char *without_name(const char *line, int column, Arena *arena) {
  const char *name = at_column(line, column);
  const char *rest = name + spelling_length(name);
  if (rest == name || (name > line && !strchr(" (", name[-1])) || *line == '+') return NULL;
  int width = spelling_width(name) - spelling_width(rest);
  const char *filler = *rest != '.' ? arena_printf(arena, "%-*s", width, "*")
                       : width == 1 ? "*"
                                    : arena_printf(arena, "\"%*s\"", width - 2, "");
  return arena_printf(arena, "%.*s%s%s", (int)(name - line), line, filler, rest);
}

/* The ` > name` that the line ends in, or its end. */
static const char *suffix_of(const char *line) {
  const char *arrow = strrchr(line, '>');
  const char *name = arrow ? arrow + 1 + strspn(arrow + 1, " ") : "";
  size_t length = *name == '@' ? 1 : spelling_length(name);
  if (!length || name[length + strspn(name + length, "! ")]) return line + strlen(line);
  while (arrow > line && strchr("+->", arrow[-1])) arrow--;
  return arrow > line && arrow[-1] == ' ' ? arrow - 1 : line + strlen(line);
}

/* NULL if the line is no more than that already. */
static const char *stub_for(const char *line, Arena *arena) {
  int margin = (int)strspn(line, " ");
  const char *suffix = suffix_of(line);
  const char *head = line[margin] == '[' || !margin ? "[]" : "*";
  if (suffix < line + margin || margin % 2 || *line == '+') return NULL;
  int width = spelling_width(line + margin) - spelling_width(suffix);
  const char *stub = arena_printf(arena, "%*s%-*s%s", margin, "", width, head, suffix);
  return strcmp(stub, line) != 0 ? stub : NULL;
}

static void remove_line(Strings lines, size_t index) {
  size_t margin = strspn(lines.items[index], " ");
  bool owns_block = margin % 2 == 0 && lines.items[index][0] != '+';
  lines.items[index] = "";
  for (size_t i = index + 1; owns_block && i < lines.count; i++) {
    size_t inner = strspn(lines.items[i], " ");
    if (lines.items[i][inner] && lines.items[i][inner] != '#' && inner <= margin) break;
    lines.items[i] = "";
  }
}

static Strings split(const char *text, Arena *arena) {
  Strings lines = {0};
  while (*text) {
    size_t length = strcspn(text, "\n");
    VECTOR_PUSH(arena, lines, arena_strndup(arena, text, length));
    text += length + (text[length] != '\0');
  }
  return lines;
}

const Source *mend_source(const Source *source, const Diagnostics *faults, bool names_first,
                          Arena *arena) {
  Strings lines = split(source->text, arena);
  bool *is_done = ARENA_ARRAY(arena, bool, lines.count + 1);
  bool has_changed = false;
  FOR_EACH(fault, faults->messages) {
    Position at = fault.position;
    size_t index = (size_t)at.line - 1;
    if (fault.severity != SEVERITY_ERROR || !at.source || index >= lines.count || is_done[index] ||
        strcmp(at.source->path, source->path) != 0 || !*lines.items[index])
      continue;
    const char *line = names_first ? without_name(lines.items[index], at.column, arena) : NULL;
    is_done[index] = !line;
    if (!line) line = stub_for(lines.items[index], arena);
    if (line)
      lines.items[index] = line;
    else
      remove_line(lines, index);
    has_changed = true;
  }
  if (!has_changed) return NULL;
  Text text = {.arena = arena};
  FOR_EACH(line, lines) text_printf(&text, "%s\n", line);
  return arena_copy(arena, &(Source){source->path, text_string(&text), text.length},
                    sizeof(Source));
}
