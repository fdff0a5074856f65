/* Sources that are too large to write out: deep, long, and random. */
#include <stdint.h>

#include "parse/parse.h"
#include "support/text.h"

enum { MUST_WORK = 1000, TOO_MANY = 2001, FAR_TOO_MANY = 50000, RANDOM_SOURCES = 3000 };

static const char TOO_DEEP[] = "deeper than the limit of 2000";

/* A source is `start`, `before` many times, `middle`, `after` as many times, and `end`. */
typedef struct Shape {
  const char *name, *start, *before, *middle, *after, *end;
} Shape;

static const Shape DEEP[] = {
    {"nested arguments", "f ", "(f ", "x", ")", " > a"},
    {"a chain", "x", ".f", "", "", " > a"},
    {"a chain of applications", "", "(", "x", ".f y)", " > a"},
    {"method lines", "x\n", ".f y\n", "", "", ".g > a"},
    {"a tuple", "* > a\n", "  x\n", "", "", ""},
    {"a tuple on one line", "*", " x", "", "", " > a"},
    {"a compact tuple", "f * > a\n", "  x\n", "", "", ""},
    {"decorators", "x", " > [y]", "", "", " > a"},
};

static const struct {
  Shape shape;
  const char *error; /* NULL if the source is right */
} LONG[] = {
    {{"attributes", "[] > a\n", "  x > y\n", "", "", ""}, NULL},
    {{"arguments", "f", " x", "", "", " > a"}, NULL},
    {{"comments", "", "# c\n", "", "", "[] > a"}, NULL},
    {{"unclosed brackets", "f ", "(f ", "", "", "\n"}, TOO_DEEP},
    {{"a wide margin", "", "    ", "x )", "", ""}, "found ')'"},
    {{"tabs", "[] > a\n", "\tx > y\n", "", "", ""}, "a tab"},
    {{"text marks", "", "x \"\"\"\n\\", "", "", ""}, "expected an object"},
};

static int failures;

/* Returns the first error, or NULL. A document must come exactly when no error does. */
static const char *first_error(Text *text) {
  Source source = {"limits.eo", text_string(text), text->length};
  Diagnostics diagnostics = {.arena = text->arena};
  xmlDocPtr document = parse_source(&source, edition_at(0), &diagnostics);
  const Diagnostic *first = diagnostics.errors ? diagnostics.messages.items : NULL;
  if (!document == !first || (first && (first->position.line < 1 || first->position.column < 1))) {
    printf("FAILED: neither a document nor an error with a position for:\n%s\n", source.text);
    failures++;
  }
  xmlFreeDoc(document);
  return first ? first->message : NULL;
}

static void expect(Text *text, const char *name, int count, const char *expected) {
  const char *error = first_error(text);
  if (expected ? !error || !strstr(error, expected) : error != NULL) {
    printf("FAILED: %s, %d times: %s\n", name, count, error ? error : "no error");
    failures++;
  }
  arena_free(text->arena);
}

static void check_shape(const Shape *shape, int count, const char *expected) {
  Arena arena = {0};
  Text text = {.arena = &arena};
  text_add(&text, shape->start);
  for (int i = 0; i < count; i++) text_add(&text, shape->before);
  text_add(&text, shape->middle);
  for (int i = 0; i < count; i++) text_add(&text, shape->after);
  text_add(&text, shape->end);
  expect(&text, shape->name, count, expected);
}

static void check_blocks(int count, const char *expected) {
  Arena arena = {0};
  Text text = {.arena = &arena};
  for (int i = 0; i < count; i++) text_printf(&text, "%*s[] > a\n", 2 * i, "");
  expect(&text, "nested formations", count, expected);
}

static uint32_t next_random(uint32_t *state) {
  *state = *state * 1664525 + 1013904223;
  return *state >> 16;
}

static void check_random(uint32_t *state) {
  static const char *const PIECES[] = {
      "x", " y",       " 1",  " ",  "\n",  "\n  ", "\n    ", ".",     ".f",    "(",
      ")", "[]",       "[",   "]",  " > ", " > a", " >>",    " +> t", " ?",    "!",
      "'", ":0",       " *",  "*1", "~0",  "@",    "^",      "Q",     "\"",    "\\u",
      "#", "\"\"\"\n", "2A-", "+m", "\t",  "\x01", "é",      "“",     " (f x)"};
  Arena arena = {0};
  Text text = {.arena = &arena};
  text_add(&text, next_random(state) % 2 ? "f > a\n  " : "");
  for (uint32_t left = next_random(state) % 10; left > 0; left--)
    text_add(&text, PIECES[next_random(state) % (sizeof PIECES / sizeof *PIECES)]);
  first_error(&text);
  arena_free(&arena);
}

int main(void) {
  for (size_t i = 0; i < sizeof DEEP / sizeof *DEEP; i++) {
    check_shape(&DEEP[i], MUST_WORK, NULL);
    check_shape(&DEEP[i], TOO_MANY, TOO_DEEP);
    check_shape(&DEEP[i], FAR_TOO_MANY, TOO_DEEP);
  }
  for (size_t i = 0; i < sizeof LONG / sizeof *LONG; i++)
    check_shape(&LONG[i].shape, FAR_TOO_MANY, LONG[i].error);
  check_blocks(MUST_WORK, NULL);
  check_blocks(TOO_MANY, TOO_DEEP);
  uint32_t state = 1;
  for (int i = 0; i < RANDOM_SOURCES; i++) check_random(&state);
  return failures > 0;
}
