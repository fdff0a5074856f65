#include "prompt/entries.h"

#include <string.h>

#include "parse/phrase.h"
#include "source/reader.h"

static const char TEXT_MARK[] = "\"\"\"";

/* The line ends in LF, whatever it ended in. */
static bool read_line(const Typist *typist, const char *prompt, Text *entry) {
  if (typist->is_person) fputs(prompt, stderr);
  int byte = getc(typist->stream);
  if (byte == EOF) return false;
  for (; byte != EOF && byte != '\n'; byte = getc(typist->stream)) {
    text_append(entry, &(char){(char)byte}, 1);
    if (entry->length > (size_t)SOURCE_LIMIT_MB << 20) break;
  }
  if (entry->length && entry->data[entry->length - 1] == '\r') entry->length--;
  text_add(entry, "\n");
  return true;
}

static bool is_in_text_block(const char *text) {
  bool is_open = false;
  for (; (text = strstr(text, TEXT_MARK)); text += strlen(TEXT_MARK)) is_open = !is_open;
  return is_open;
}

/* Whether the line is of little use without a block: `[x] > f`, `if. > y` or `seq *`. */
static bool awaits_block(const char *text, Arena *arena) {
  Source source = {"", text, strlen(text)};
  const Syntax *program = syntax_parse(&source, text, arena, &(Diagnostics){.arena = arena});
  const Syntax *line = syntax_child(program, SYNTAX_LINE);
  if (!line) return false;
  Phrase phrase = phrase_of(line);
  SyntaxKind last = (phrase.count ? &phrase.arguments[phrase.count - 1] : phrase.head)->kind;
  return phrase.scoped || last == SYNTAX_FORMATION || last == SYNTAX_REVERSED ||
         last == SYNTAX_COUNTED_STAR || (last == SYNTAX_STAR && phrase.count == 1);
}

/* A backslash at the end of the first line asks for a block too. */
static void read_from_person(const Typist *typist, Text *entry) {
  bool is_asked = entry->length > 1 && entry->data[entry->length - 2] == '\\';
  if (is_asked) entry->data[--entry->length - 1] = '\n';
  bool has_block = is_asked || awaits_block(text_string(entry), entry->arena);
  for (bool is_quoted; (is_quoted = is_in_text_block(text_string(entry))) || has_block;) {
    size_t start = entry->length;
    if (!read_line(typist, "... ", entry)) return;
    const char *line = text_string(entry) + start;
    if (!is_quoted && line[strspn(line, " ")] == '\n') return;
  }
}

static void read_from_file(const Typist *typist, Text *entry) {
  for (int next; (next = ungetc(getc(typist->stream), typist->stream)) > 0;) {
    if (!strchr(" .?|\r\n", next) && !is_in_text_block(text_string(entry))) return;
    read_line(typist, "", entry);
  }
}

bool read_entry(const Typist *typist, Text *entry) {
  if (!read_line(typist, "eo> ", entry)) return false;
  (typist->is_person ? read_from_person : read_from_file)(typist, entry);
  return true;
}
