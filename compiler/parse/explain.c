/* A fault is explained by the first of these that applies: a character that is wrong wherever it
 * stands, a habit from another language, a broken literal or name, or what the text before it leads
 * the reader to expect. */
#include "parse/explain.h"

#include <ctype.h>

#include "source/utf8.h"

enum { MAX_QUOTED = 24 };

static const char WORD_ENDS[] = " \t\n()[].:";

static const struct {
  uint32_t first, last;
  const char *message;
} STRAYS[] = {
    {'\t', '\t', "a tab; EO indents by two spaces, and separates words by a space"},
    {0x00A0, 0x00A0, "a non-breaking space (U+00A0); replace it with a plain space"},
    {0x202F, 0x202F, "a non-breaking space (U+202F); replace it with a plain space"},
    {0x2000, 0x200A, "a typographic space; replace it with a plain space"},
    {0x3000, 0x3000, "a typographic space; replace it with a plain space"},
    {0x200B, 0x200F, "an invisible character; delete it"},
    {0x2028, 0x2029, "an invisible character; delete it"},
    {0xFEFF, 0xFEFF, "an invisible character; delete it"},
    {0x0001, 0x0009, "a control character; delete it"},
    {0x000B, 0x001F, "a control character; delete it"},
    {0x007F, 0x009F, "a control character; delete it"},
    {0x2018, 0x201F, "a curly quote; a string is written between straight quotes, \"like this\""},
    {0x2010, 0x2015, "a typographic dash; replace it with '-'"},
    {0x2212, 0x2212, "a typographic minus; replace it with '-'"},
    {0x1F335, 0x1F335, "the cactus is reserved for generated names"},
    {',', ',', "unexpected ','; EO separates arguments and void attributes by a space"},
    {';', ';', "unexpected ';'; in EO an object ends with its line"},
    {'{', '{', "unexpected '{'; EO shows nesting by indentation"},
    {'}', '}', "unexpected '}'; EO shows nesting by indentation"},
    {'\'', '\'', "a single quote; a string is written between double quotes, \"like this\""},
    {'#', '#', "a comment must be on a line of its own"},
    {'=', '=', "unexpected '='; an object gets its name as in '42 > answer'"},
};

/* Words that other languages have, and what EO has instead. */
static const struct {
  const char *word, *message;
} HABITS[] = {
    {"//", "unexpected '//'; a comment starts with '#', on a line of its own"},
    {"/*", "unexpected '/*'; a comment starts with '#', on a line of its own"},
    {"+ ", "unexpected '+'; EO has no operators, so write 'a.plus b'"},
    {"- ", "unexpected '-'; EO has no operators, so write 'a.minus b'"},
};

/* What must follow each sign, the longer signs first. */
static const struct {
  const char *sign, *expected;
} AFTER_SIGN[] = {
    {"+>", "the name of a test after '+>'"},
    {"->", "the name of a test after '->'"},
    {">>", "a handle, '[' or the end of the line after '>>'"},
    {">", "a name after '>'"},
    {":", "the name or the position of an attribute right after ':'"},
    {".", "the name of an attribute right after '.'"},
    {"(", "an object after '('"},
};

/* The line up to the fault. */
typedef struct Context {
  const char *line, *fault;
  const char *word; /* the start of the word that the fault is in */
  int groups;       /* round brackets that are open */
  bool in_voids;
  bool named; /* the object before the fault has its name */
} Context;

static uint32_t character_at(const char *text) {
  uint32_t character = 0;
  if (*text) utf8_decode(text, strnlen(text, 4), &character);
  return character;
}

static bool ends_line(const char *text) { return !*text || *text == '\n'; }

/* Returns the closing quote, or the end of the line. */
static const char *string_end(const char *quote) {
  const char *cursor = quote + 1;
  for (; !ends_line(cursor) && *cursor != '"'; cursor++)
    if (*cursor == '\\' && !ends_line(cursor + 1)) cursor++;
  return cursor;
}

static Context context_of(const Source *source, const char *fault) {
  Context context = {.line = fault, .fault = fault};
  while (context.line > source->text && context.line[-1] != '\n') context.line--;
  context.word = context.line;
  for (const char *cursor = context.line; cursor < fault; cursor++) {
    bool starts_word = cursor == context.word;
    if (strchr(WORD_ENDS, *cursor)) context.word = cursor + 1;
    if (*cursor == '"' && starts_word)
      cursor = strncmp(cursor, "\"\"\"", 3) == 0 ? cursor + 2 : string_end(cursor);
    else if (*cursor == '(' || *cursor == ')')
      context.groups += *cursor == '(' ? 1 : -1;
    else if (*cursor == '[' || *cursor == ']')
      context.in_voids = *cursor == '[';
    if (*cursor == ')' || *cursor == '[') context.named = false;
    if (*cursor == '>' && (starts_word || cursor[-1] == '+' || cursor[-1] == '-'))
      context.named = true;
  }
  return context;
}

static const char *stray_message(const char *text) {
  uint32_t character = character_at(text);
  for (size_t i = 0; i < sizeof STRAYS / sizeof *STRAYS; i++)
    if (character >= STRAYS[i].first && character <= STRAYS[i].last) return STRAYS[i].message;
  return NULL;
}

static const char *foreign_habit(const Context *context) {
  const char *fault = context->fault;
  if (*fault == '(' && context->word < fault && !context->named && !context->in_voids)
    return "unexpected '(' right after a name; arguments follow a space, as in 'f x (g y)'";
  for (size_t i = 0; context->word == fault && i < sizeof HABITS / sizeof *HABITS; i++)
    if (strncmp(fault, HABITS[i].word, strlen(HABITS[i].word)) == 0) return HABITS[i].message;
  return NULL;
}

/* The word at the start of the text, or its one sign, as a message shows it. */
static const char *quote_word(const char *text, Arena *arena) {
  if (ends_line(text)) return "the end of the line";
  size_t length = *text == '.' ? strspn(text, ".") : strcspn(text, WORD_ENDS);
  if (length <= MAX_QUOTED) return arena_printf(arena, "'%.*s'", length ? (int)length : 1, text);
  length = MAX_QUOTED;
  while (utf8_is_continuation(text[length])) length--;
  return arena_printf(arena, "'%.*s...'", (int)length, text);
}

/* May move the fault to the start of the literal, or to the quote that fails to close it. */
static const char *broken_string(Context *context) {
  const char *fault = context->fault;
  if (*fault != '"') return NULL;
  if (fault - context->line >= 2 && fault[-1] == '"' && fault[-2] == '"') {
    context->fault -= 2;
    return ends_line(fault + 1 + strspn(fault + 1, " \t"))
               ? "this text block has no closing \"\"\""
               : "a text block starts on the line after its opening \"\"\"";
  }
  const char *end = string_end(fault);
  if (*end == '"') return NULL;
  for (const char *cursor = fault; cursor < end; cursor++) {
    if (character_at(cursor) != U'”' && character_at(cursor) != U'“') continue;
    context->fault = cursor;
    return stray_message(cursor);
  }
  return "this string has no closing quote on its line";
}

/* May move the fault to the start of the word, whose beginning was taken for a token. */
static const char *broken_word(Context *context, Arena *arena) {
  const char *word = context->word;
  if (!isalnum((unsigned char)*context->fault) && *context->fault != '-' &&
      character_at(context->fault) < 0x80)
    return NULL;
  bool numeric = isdigit((unsigned char)word[*word == '-' || *word == '+']);
  bool capital = isupper((unsigned char)*word) || *word == '_' || character_at(word) >= 0x80;
  if (numeric && word < context->fault) {
    context->fault = word;
    return arena_printf(arena, "%s is neither a number, as 42, -1.5e3 or 0x2A, nor bytes, as 2A-FF",
                        quote_word(word, arena));
  }
  if (!capital) return NULL;
  context->fault = word;
  return arena_printf(arena, "%s is not a name: a name starts with a letter from 'a' to 'z'",
                      quote_word(word, arena));
}

static const char *expected_after_sign(const Context *context) {
  const char *end = context->fault;
  while (end > context->line && end[-1] == ' ') end--;
  /* A dot and a space make a reversed dispatch, which is complete. */
  if (end < context->fault && end - context->line > 1 && end[-1] == '.' && end[-2] != ' ')
    return NULL;
  for (size_t i = 0; i < sizeof AFTER_SIGN / sizeof *AFTER_SIGN; i++) {
    size_t length = strlen(AFTER_SIGN[i].sign);
    if ((size_t)(end - context->line) >= length &&
        !memcmp(end - length, AFTER_SIGN[i].sign, length))
      return AFTER_SIGN[i].expected;
  }
  return NULL;
}

static const char *expected(const Context *context) {
  const char *fault = context->fault;
  if (context->in_voids) return "the name of a void attribute or ']'";
  if (context->groups > 0 && ends_line(fault)) return "')'";
  const char *after_sign = expected_after_sign(context);
  if (after_sign) return after_sign;
  if (context->named)
    return context->groups > 0 ? "')' after the name" : "the end of the line after the name";
  if (context->line + strspn(context->line, " ") == fault) return "an object";
  if (fault[-1] != ' ' || *fault == ')' || *fault == ']')
    return context->groups > 0 ? "a space or ')'" : "a space or the end of the line";
  return "an argument, or '>' and a name";
}

void explain_fault(const Source *source, const char *fault, Diagnostics *diagnostics) {
  Arena *arena = diagnostics->arena;
  Context context = context_of(source, fault);
  const char *message = stray_message(fault);
  if (!message) message = foreign_habit(&context);
  if (!message) message = broken_string(&context);
  if (!message) message = broken_word(&context, arena);
  if (!message)
    message =
        arena_printf(arena, "expected %s, found %s", expected(&context), quote_word(fault, arena));
  Position position = source_position(source, (size_t)(context.fault - source->text));
  report(diagnostics, SEVERITY_ERROR, position, "%s", message);
}
