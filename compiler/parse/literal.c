#include "parse/literal.h"

#include <ctype.h>
#include <stdlib.h>

#include "parse/numeral.h"
#include "source/utf8.h"

enum { TEXT_MARK_LENGTH = 3, UNIT_DIGITS = 4 };

static const char ESCAPES[] = "btnfr\"'\\";
static const char ESCAPED[] = "\b\t\n\f\r\"'\\";

/* The part of a string or a text block that is still to be read. */
typedef struct Reader {
  const Dialect *dialect;
  const char *cursor, *end;
  Text bytes;
} Reader;

static const char *format_bytes(const void *data, size_t size, Arena *arena) {
  static const char DIGITS[] = "0123456789ABCDEF";
  if (!size) return "--";
  const unsigned char *bytes = data;
  char *text = arena_alloc(arena, 3 * size + 1);
  for (size_t i = 0; i < size; i++) {
    text[3 * i] = DIGITS[bytes[i] >> 4];
    text[3 * i + 1] = DIGITS[bytes[i] & 0xF];
    if (i + 1 < size || size == 1) text[3 * i + 2] = '-';
  }
  return text;
}

/* The most significant byte comes first. */
static const char *word_bytes(uint64_t bits, Arena *arena) {
  unsigned char bytes[sizeof bits];
  for (size_t i = sizeof bytes; i-- > 0; bits >>= 8) bytes[i] = bits & 0xFF;
  return format_bytes(bytes, sizeof bytes, arena);
}

/* Reads `\uXXXX`, one unit of UTF-16; as in Java, the `u` may be repeated. */
static bool read_unit(Reader *reader, uint32_t *unit) {
  if (reader->cursor[0] != '\\' || reader->cursor[1] != 'u') return false;
  const char *digits = reader->cursor + 1 + strspn(reader->cursor + 1, "u");
  char number[UNIT_DIGITS + 1] = {0};
  for (int i = 0; i < UNIT_DIGITS; i++) {
    if (!isxdigit((unsigned char)digits[i])) return false;
    number[i] = digits[i];
  }
  *unit = (uint32_t)strtoul(number, NULL, 16);
  reader->cursor = digits + UNIT_DIGITS;
  return true;
}

static const char *read_unicode_escape(Reader *reader) {
  uint32_t character = 0;
  uint32_t low = 0;
  if (!read_unit(reader, &character)) return "expected four hexadecimal digits after '\\u'";
  if ((character & 0xF800) == 0xD800) {
    if (character >= 0xDC00 || !read_unit(reader, &low) || (low & 0xFC00) != 0xDC00)
      return "this escape is half of a surrogate pair, which is no character";
    character = 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF));
  }
  utf8_append(&reader->bytes, character);
  return NULL;
}

static bool is_octal(char digit) { return digit >= '0' && digit <= '7'; }

/* An octal escape is a character up to `\377`, not a byte. */
static const char *read_octal_escape(Reader *reader) {
  uint32_t character = 0;
  reader->cursor++;
  int digits = *reader->cursor <= '3' || dialect_has(reader->dialect, FEATURE_WHOLE_OCTALS) ? 3 : 2;
  for (; digits > 0 && is_octal(*reader->cursor); digits--)
    character = character * 8 + (uint32_t)(*reader->cursor++ - '0');
  if (dialect_has(reader->dialect, FEATURE_OCTAL_BYTES))
    text_append(&reader->bytes, &(char){(char)character}, 1);
  else
    utf8_append(&reader->bytes, character);
  return character > UINT8_MAX ? "an octal escape goes up to '\\377'" : NULL;
}

/* Returns what is wrong with the escape at the cursor, or NULL. */
static const char *read_escape(Reader *reader) {
  char letter = reader->cursor[1];
  if (letter == 'u') return read_unicode_escape(reader);
  if (is_octal(letter)) return read_octal_escape(reader);
  const char *known = strchr(ESCAPES, letter);
  if (!known) return "unknown escape; a backslash itself is written '\\\\'";
  text_append(&reader->bytes, &ESCAPED[known - ESCAPES], 1);
  reader->cursor += 2;
  return NULL;
}

/* Counts from the literal, so that many faulty literals do not each count from the file's top. */
static Position position_in(const Syntax *literal, const char *place) {
  Source rest = {.text = literal->text};
  Position inside = source_position(&rest, (size_t)(place - literal->text));
  Position position = literal->position;
  position.line += inside.line - 1;
  position.column = inside.line == 1 ? position.column + inside.column - 1 : inside.column;
  return position;
}

/* The indentation of the line on which a literal starts. */
static size_t margin_of(const Syntax *literal) {
  const char *line = literal->text;
  while (line > literal->position.source->text && line[-1] != '\n') line--;
  return strspn(line, " ");
}

static const char *joined_rows(const Syntax *literal, const Dialect *dialect, Arena *arena,
                               Diagnostics *diagnostics) {
  bool has_rows = memchr(literal->text, '\n', (size_t)literal->length) != NULL;
  size_t margin = has_rows && dialect_has(dialect, FEATURE_LINE_LITERALS) ? margin_of(literal) : 0;
  Text text = {.arena = arena};
  for (const char *at = literal->text; at < literal->text + literal->length; at++) {
    if (!isspace((unsigned char)*at)) text_append(&text, at, 1);
    if (*at != '\n' || strspn(at + 1, " ") >= margin) continue;
    report(diagnostics, SEVERITY_ERROR, position_in(literal, at + 1 + strspn(at + 1, " ")),
           "a further row of bytes is indented at least as far as the first");
    break;
  }
  return text_string(&text);
}

static void trim(Reader *reader) {
  while (reader->cursor < reader->end && isspace((unsigned char)*reader->cursor)) reader->cursor++;
  while (reader->cursor < reader->end && isspace((unsigned char)reader->end[-1])) reader->end--;
}

/* A blank line that is shorter than the margin is empty; any other that is indented less stays. */
static void pass_margin(Reader *reader, size_t margin) {
  size_t spaces = strspn(reader->cursor, " ");
  if (spaces >= margin)
    reader->cursor += margin;
  else if (reader->cursor[spaces] == '\n')
    reader->cursor += spaces;
}

/* Leaves the lines between those of the two marks. */
static void pass_marks(Reader *reader, size_t margin) {
  const char *end = reader->end;
  while (end[-1] == ' ') end--;
  if (end[-1] == '\n' && (size_t)(reader->end - end) <= margin) reader->end = end - 1;
  reader->cursor = strchr(reader->cursor, '\n') + 1;
  pass_margin(reader, margin);
}

/* The lines of a text block lose the indentation of its opening mark. */
static const char *string_bytes(const Syntax *literal, const Dialect *dialect, Arena *arena,
                                Diagnostics *diagnostics) {
  bool is_text = literal->kind == SYNTAX_TEXT;
  int mark = is_text ? TEXT_MARK_LENGTH : 1;
  size_t margin = (size_t)literal->position.column - 1;
  Reader reader = {
      dialect, literal->text + mark, literal->text + literal->length - mark, {.arena = arena}};
  if (is_text && dialect_has(dialect, FEATURE_TRIMMED_TEXT))
    trim(&reader);
  else if (is_text)
    pass_marks(&reader, margin);

  while (reader.cursor < reader.end) {
    const char *place = reader.cursor;
    if (*place != '\\') {
      text_append(&reader.bytes, reader.cursor++, 1);
      if (*place == '\n') pass_margin(&reader, margin);
      continue;
    }
    const char *fault = read_escape(&reader);
    if (!fault) continue;
    report(diagnostics, SEVERITY_ERROR, position_in(literal, place), "%s", fault);
    break;
  }
  return format_bytes(reader.bytes.data, reader.bytes.length, arena);
}

const char *literal_bytes(const Syntax *literal, const Dialect *dialect, Arena *arena,
                          Diagnostics *diagnostics) {
  if (literal->kind == SYNTAX_NUMBER)
    return word_bytes(numeral_bits(literal, dialect, arena), arena);
  if (literal->kind == SYNTAX_BYTES) return joined_rows(literal, dialect, arena, diagnostics);
  return string_bytes(literal, dialect, arena, diagnostics);
}
