#include "parse/literal.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

#include "source/utf8.h"

enum { TEXT_MARK_LENGTH = 3, UNIT_DIGITS = 4 };

static const char ESCAPES[] = "btnfr\"'\\";
static const char ESCAPED[] = "\b\t\n\f\r\"'\\";

/* The part of a string or a text block that is still to be read. */
typedef struct Reader {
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

/* A number is the nearest IEEE double. */
static const char *number_bytes(const Syntax *literal, Arena *arena) {
  double number = strtod(arena_strndup(arena, literal->text, (size_t)literal->length), NULL);
  uint64_t bits = 0;
  memcpy(&bits, &number, sizeof bits);
  return word_bytes(bits, arena);
}

bool literal_is_integer(const Syntax *literal, const Dialect *dialect) {
  return literal->kind == SYNTAX_NUMBER && dialect_has(dialect, FEATURE_INTEGERS) &&
         !memchr(literal->text, '.', (size_t)literal->length);
}

static const char *integer_bytes(const Syntax *literal, Arena *arena, Diagnostics *diagnostics) {
  const char *text = arena_strndup(arena, literal->text, (size_t)literal->length);
  errno = 0;
  long long integer = strtoll(text, NULL, strchr(text, 'x') ? 16 : 10);
  if (errno) report(diagnostics, SEVERITY_ERROR, literal->position, "an int has only 64 bits");
  return word_bytes((uint64_t)integer, arena);
}

static const char *joined_rows(const Syntax *literal, Arena *arena) {
  Text text = {.arena = arena};
  for (int i = 0; i < literal->length; i++)
    if (!isspace((unsigned char)literal->text[i])) text_append(&text, &literal->text[i], 1);
  return text_string(&text);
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
static void read_octal_escape(Reader *reader) {
  uint32_t character = 0;
  reader->cursor++;
  for (int left = *reader->cursor <= '3' ? 3 : 2; left > 0 && is_octal(*reader->cursor); left--)
    character = character * 8 + (uint32_t)(*reader->cursor++ - '0');
  utf8_append(&reader->bytes, character);
}

/* Returns what is wrong with the escape at the cursor, or NULL. */
static const char *read_escape(Reader *reader) {
  char letter = reader->cursor[1];
  if (letter == 'u') return read_unicode_escape(reader);
  if (is_octal(letter)) {
    read_octal_escape(reader);
    return NULL;
  }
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

static void trim(Reader *reader) {
  while (reader->cursor < reader->end && isspace((unsigned char)*reader->cursor)) reader->cursor++;
  while (reader->cursor < reader->end && isspace((unsigned char)reader->end[-1])) reader->end--;
}

static void pass_margin(Reader *reader, size_t margin) {
  if (strspn(reader->cursor, " ") >= margin) reader->cursor += margin;
}

/* Leaves the lines between those of the two marks. */
static void pass_marks(Reader *reader, size_t margin) {
  const char *end = reader->end;
  while (end[-1] == ' ') end--;
  if (end[-1] == '\n') reader->end = end - 1;
  reader->cursor = strchr(reader->cursor, '\n') + 1;
  pass_margin(reader, margin);
}

/* The lines of a text block lose the indentation of its opening mark. */
static const char *string_bytes(const Syntax *literal, const Dialect *dialect, Arena *arena,
                                Diagnostics *diagnostics) {
  bool is_text = literal->kind == SYNTAX_TEXT;
  int mark = is_text ? TEXT_MARK_LENGTH : 1;
  size_t margin = (size_t)literal->position.column - 1;
  Reader reader = {literal->text + mark, literal->text + literal->length - mark, {.arena = arena}};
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
  if (literal_is_integer(literal, dialect)) return integer_bytes(literal, arena, diagnostics);
  if (literal->kind == SYNTAX_NUMBER) return number_bytes(literal, arena);
  if (literal->kind == SYNTAX_BYTES) return joined_rows(literal, arena);
  return string_bytes(literal, dialect, arena, diagnostics);
}

/* The digits of a decimal number, without its exponent and the zeros at both ends. */
static const char *significant_digits(const char *text, Arena *arena) {
  char *digits = arena_alloc(arena, strlen(text) + 1);
  size_t count = 0;
  for (; *text && *text != 'e' && *text != 'E'; text++)
    if (isdigit((unsigned char)*text) && (count || *text != '0')) digits[count++] = *text;
  while (count && digits[count - 1] == '0') count--;
  digits[count] = '\0';
  return digits;
}

const char *literal_excess(const Syntax *number, Arena *arena) {
  const char *text = arena_strndup(arena, number->text, (size_t)number->length);
  const char *first = text + strspn(text, "+-");
  if (strchr(text, 'x')) return NULL;
  if (first[0] == '0' && first[1] && !strchr(text, '.'))
    return "a whole number cannot have a leading zero";
  double value = strtod(text, NULL);
  const char *digits = significant_digits(text, arena);
  int count = (int)strlen(digits);
  const char *held = significant_digits(arena_printf(arena, "%.*g", count, value), arena);
  if (strcmp(digits, held) == 0) return NULL;
  for (int fewer = 1; fewer < count; fewer++) {
    const char *shorter = arena_printf(arena, "%.*g", fewer, value);
    if (strtod(shorter, NULL) == value)
      return arena_printf(arena, "a number cannot hold all these digits; this one is %s", shorter);
  }
  return NULL;
}
