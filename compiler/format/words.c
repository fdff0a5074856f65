#include "format/words.h"

#include <ctype.h>

#include "parse/phrase.h"
#include "source/utf8.h"

enum { UNIT_DIGITS = 4, BYTE_DIGITS = 2 };

typedef struct Pen {
  Page *page;
  const Style *style;
  int margin;
  int line;        /* of the source, that is being written */
  bool moved_text; /* a text block now opens in another column, which changes what it holds */
} Pen;

static void write_node(Pen *pen, const Syntax *node);

static void put(Pen *pen, const char *text) { text_add(&pen->page->text, text); }

static void put_span(Pen *pen, const char *text, const char *end) {
  for (; text < end; text++) {
    if (*text == '\n')
      page_end_line(pen->page, pen->line++);
    else
      text_append(&pen->page->text, text, 1);
  }
}

static const char *end_of(const Syntax *node) { return node->text + node->length; }

static int column_of(const Pen *pen) {
  const Text *text = &pen->page->text;
  int column = 1;
  for (size_t i = text->length; i && text->data[i - 1] != '\n'; i--)
    column += !utf8_is_continuation(text->data[i - 1]);
  return column;
}

/* Literals */

static void capitalize_units(char *text) {
  for (text = strchr(text, '\\'); text; text = strchr(text + 2, '\\')) {
    char *digits = text + 1 + strspn(text + 1, "u");
    for (int i = 0; text[1] == 'u' && i < UNIT_DIGITS && isxdigit((unsigned char)digits[i]); i++)
      digits[i] = (char)toupper((unsigned char)digits[i]);
    if (!text[1]) break;
  }
}

static void write_string(Pen *pen, const Syntax *node) {
  const char *rest = node->text;
  size_t start = pen->page->text.length;
  if (node->kind == SYNTAX_TEXT) {
    pen->moved_text |= column_of(pen) != node->position.column;
    put(pen, "\"\"\"");
    rest = strchr(rest, '\n');
  }
  put_span(pen, rest, end_of(node));
  if (pen->style->capital_units) capitalize_units(text_string(&pen->page->text) + start);
}

/* A row has two bytes or more, and an even margin that is no less than that of its line. */
static void write_bytes(Pen *pen, const Syntax *node) {
  for (const char *row = node->text, *end = end_of(node);;) {
    const char *stop = row;
    while (stop < end && !isspace((unsigned char)*stop)) stop++;
    put_span(pen, row, stop);
    if (stop == end) return;
    const char *start = strchr(stop, '\n') + 1;
    int margin = (int)strspn(start, " ");
    row = start + margin;
    pen->line++;
    if (strspn(row, "0123456789ABCDEF-") <= BYTE_DIGITS + 1) continue;
    page_end_line(pen->page, pen->line - 1);
    text_printf(&pen->page->text, "%*s", margin < pen->margin ? pen->margin : margin - margin % 2,
                "");
  }
}

/* Brackets */

static bool is_plain_group(const Syntax *node) {
  return node->kind == SYNTAX_GROUP && node->count == 1;
}

/* Whether a dot may follow it as it stands. */
static bool is_operand(const Syntax *node) {
  if (node->kind == SYNTAX_FORMATION || node->kind == SYNTAX_SHORT_TEST) return false;
  return !node->count || node->kind == SYNTAX_DISPATCH || node->kind == SYNTAX_GROUP;
}

/* An expression that needs no brackets, since nothing but an arrow stands beside it. */
static void write_whole(Pen *pen, const Syntax *node) {
  while (pen->style->bare_operands && is_plain_group(node)) node = node->children;
  write_node(pen, node);
}

static void write_group(Pen *pen, const Syntax *node) {
  if (pen->style->bare_operands && is_plain_group(node) && is_operand(node->children)) {
    write_node(pen, node->children);
    return;
  }
  put(pen, "(");
  write_whole(pen, node->children);
  if (node->count > 1) {
    put(pen, " ");
    write_node(pen, syntax_last(node));
  }
  put(pen, ")");
}

/* Phrases */

/* What stands before, between and after the children of a node. */
static const struct {
  const char *before, *between, *after;
} SIGNS[SYNTAX_KIND_COUNT] = {
    [SYNTAX_META] = {"", " ", ""},
    [SYNTAX_APPLICATION] = {"", " ", ""},
    [SYNTAX_INLINE_FORMATION] = {"", " ", ""},
    [SYNTAX_FORMATION] = {"[", " ", "]"},
    [SYNTAX_BINDING] = {"", ":", ""},
    [SYNTAX_CONSTANT] = {"", "", "!"},
    [SYNTAX_SPREAD] = {"...", "", ""},
    [SYNTAX_VARARG] = {"", "", "..."},
    [SYNTAX_COPY] = {"", "", "'"},
};

static void write_children(Pen *pen, const Syntax *node) {
  put(pen, SIGNS[node->kind].before);
  for (size_t i = 0; i < node->count; i++) {
    if (i) put(pen, SIGNS[node->kind].between);
    write_node(pen, &node->children[i]);
  }
  put(pen, SIGNS[node->kind].after);
}

static void write_suffix(Pen *pen, const Syntax *node) {
  put_span(pen, node->text, node->text + strspn(node->text, "+->"));
  for (size_t i = 0; i < node->count; i++) {
    const Syntax *part = &node->children[i];
    if (part->kind != SYNTAX_CONST && part->kind != SYNTAX_PRIME) put(pen, " ");
    write_node(pen, part);
  }
}

static void write_dispatch(Pen *pen, const Syntax *node) {
  if (node->kind != SYNTAX_METHOD) write_node(pen, node->children);
  put(pen, syntax_is_fragile(node) ? "?." : ".");
  if (node->kind != SYNTAX_REVERSED) write_node(pen, syntax_last(node));
}

static void write_node(Pen *pen, const Syntax *node) {
  switch (node->kind) {
  case SYNTAX_STRING:
  case SYNTAX_TEXT: write_string(pen, node); break;
  case SYNTAX_BYTES: write_bytes(pen, node); break;
  case SYNTAX_GROUP: write_group(pen, node); break;
  case SYNTAX_DISPATCH:
  case SYNTAX_METHOD:
  case SYNTAX_REVERSED: write_dispatch(pen, node); break;
  case SYNTAX_SUFFIX:
  case SYNTAX_AUTO_SUFFIX:
  case SYNTAX_TEST_SUFFIX:
  case SYNTAX_SHORT_TEST: write_suffix(pen, node); break;
  case SYNTAX_ONLY_PHI:
  case SYNTAX_AUTO_PHI:
    write_whole(pen, node->children);
    put(pen, node->kind == SYNTAX_ONLY_PHI ? " > " : " >> ");
    write_node(pen, syntax_last(node));
    break;
  default:
    if (SIGNS[node->kind].before)
      write_children(pen, node);
    else
      put_span(pen, node->text, end_of(node));
  }
}

/* Brackets around a whole line matter if a method line follows, or if without them its last
 * argument would take the block or the `>>`. */
static bool may_lose_brackets(const Phrase *phrase, bool is_receiver) {
  return !phrase->count ? !is_receiver || phrase->head->kind != SYNTAX_DISPATCH
                        : !is_receiver && !phrase->block &&
                              phrase->arguments[phrase->count - 1].kind != SYNTAX_FORMATION;
}

static void write_line(Pen *pen, const Syntax *line, bool is_receiver) {
  Phrase phrase = phrase_of(line);
  const Syntax *expression = line->children;
  if (!is_plain_group(expression) || may_lose_brackets(&phrase, is_receiver)) {
    write_whole(pen, expression);
  } else {
    put(pen, "(");
    write_whole(pen, expression->children);
    put(pen, ")");
  }
  if (!phrase.suffix) return;
  if (!phrase.scoped || !pen->style->tight_scopes) put(pen, " ");
  write_node(pen, phrase.suffix);
}

static void write_as_it_is(Pen *pen, const Syntax *item) {
  const Syntax *last = item->count ? syntax_last(item) : item;
  const char *end = end_of(last->kind == SYNTAX_BLOCK ? last - 1 : last);
  while (end[-1] == ' ' || end[-1] == '\t') end--;
  put_span(pen, item->text, end);
}

void write_item(Page *page, const Style *style, const Syntax *item, int margin, bool is_receiver) {
  text_printf(&page->text, "%*s", margin, "");
  size_t length = page->text.length, lines = page->origins.count;
  Pen pen = {page, style, margin, item->position.line, false};
  if (item->kind == SYNTAX_LINE) write_line(&pen, item, is_receiver);
  if (item->kind == SYNTAX_META) write_node(&pen, item);
  if (item->kind == SYNTAX_COMMENT || pen.moved_text) {
    page->text.length = length;
    page->origins.count = lines;
    pen.line = item->position.line;
    write_as_it_is(&pen, item);
  }
  page_end_line(page, pen.line);
}
