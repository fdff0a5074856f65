#include "format/page.h"

#include <stdbool.h>

enum { CONTEXT_LINES = 3 };

void page_end_line(Page *page, int origin) {
  text_add(&page->text, "\n");
  VECTOR_PUSH(page->text.arena, page->origins, origin);
}

static Strings lines_of(const char *text, Arena *arena) {
  Strings lines = {0};
  while (*text) {
    size_t length = strcspn(text, "\n");
    length += text[length] == '\n';
    VECTOR_PUSH(arena, lines, arena_strndup(arena, text, length));
    text += length;
  }
  return lines;
}

Difference page_difference(Page *page, const Source *source) {
  Arena *arena = page->text.arena;
  Difference difference = {.old_lines = lines_of(source->text, arena),
                           .new_lines = lines_of(text_string(&page->text), arena)};
  Strings old = difference.old_lines, new = difference.new_lines;
  Change change = {0};
  for (size_t line = 0; line <= new.count; line++) {
    size_t origin = line < new.count ? (size_t)page->origins.items[line] : old.count + 1;
    bool is_kept = line == new.count || (origin > change.old_line && origin <= old.count &&
                                         strcmp(old.items[origin - 1], new.items[line]) == 0);
    if (!is_kept) continue;
    change.old_count = origin - 1 - change.old_line;
    change.new_count = line - change.new_line;
    difference.size += change.old_count + change.new_count;
    if (change.old_count || change.new_count) VECTOR_PUSH(arena, difference.changes, change);
    change = (Change){.old_line = origin, .new_line = line + 1};
  }
  return difference;
}

static void print_lines(char sign, Strings lines, size_t first, size_t end, FILE *stream) {
  for (size_t i = first; i < end; i++) {
    fprintf(stream, "%c%s", sign, lines.items[i]);
    if (!strchr(lines.items[i], '\n')) fputs("\n\\ No newline at end of file\n", stream);
  }
}

static size_t old_end(const Change *change) { return change->old_line + change->old_count; }

static size_t context_within(size_t room) { return room < CONTEXT_LINES ? room : CONTEXT_LINES; }

static void print_hunk(const Difference *difference, const Change *first, const Change *last,
                       FILE *stream) {
  Strings old = difference->old_lines;
  size_t before = context_within(first->old_line);
  size_t after = context_within(old.count - old_end(last));
  size_t line = first->old_line - before;
  fprintf(stream, "@@ -%zu,%zu +%zu,%zu @@\n", line + 1, old_end(last) + after - line,
          first->new_line - before + 1,
          before + last->new_line + last->new_count - first->new_line + after);
  for (const Change *change = first; change <= last; line = old_end(change++)) {
    print_lines(' ', old, line, change->old_line, stream);
    print_lines('-', old, change->old_line, old_end(change), stream);
    print_lines('+', difference->new_lines, change->new_line, change->new_line + change->new_count,
                stream);
  }
  print_lines(' ', old, line, line + after, stream);
}

void difference_print(const Difference *difference, const char *path, FILE *stream) {
  const Change *changes = difference->changes.items;
  size_t count = difference->changes.count;
  if (count) fprintf(stream, "--- %s\n+++ %s\n", path, path);
  for (size_t first = 0, last = 0; first < count; first = ++last) {
    while (last + 1 < count &&
           changes[last + 1].old_line - old_end(&changes[last]) <= 2 * CONTEXT_LINES)
      last++;
    print_hunk(difference, &changes[first], &changes[last], stream);
  }
}
