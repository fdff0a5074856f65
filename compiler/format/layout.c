/* A line of code and the comments above it are one entry. A blank line may stand only above an
 * entry, and in most editions only above a formation that is not the first of its block. Where one
 * may stand, the author's choice is kept. */
#include "format/layout.h"

#include "format/words.h"
#include "parse/phrase.h"

enum { INDENT_WIDTH = 2 };

typedef enum Blank { BLANK_NEVER, BLANK_IF_WRITTEN, BLANK_ALWAYS } Blank;

typedef struct Layout {
  Page page;
  const Style *style;
  int last_line; /* of the source, that has been written */
} Layout;

typedef struct Entry {
  const Syntax *first; /* the first comment, or the code */
  const Syntax *code;  /* a line or a meta; NULL at the end of the file */
  const Syntax *end;
  const Syntax *above; /* the code of the entry before it in the block, or NULL */
  int margin;
  bool is_attribute, is_receiver;
} Entry;

static bool has_gap_above(const Layout *layout, const Syntax *item) {
  return item->position.line > layout->last_line + 1;
}

static void add_blank(Layout *layout, const Syntax *below) {
  page_end_line(&layout->page, has_gap_above(layout, below) ? below->position.line - 1 : 0);
}

static void add_item(Layout *layout, const Syntax *item, int margin, bool is_receiver) {
  write_item(&layout->page, layout->style, item, margin, is_receiver);
  layout->last_line = layout->page.origins.items[layout->page.origins.count - 1];
}

static bool continues_above(const Syntax *line) {
  Phrase phrase = phrase_of(line);
  return phrase.head->kind == SYNTAX_PIPE || chain_start(phrase.head)->kind == SYNTAX_METHOD;
}

static bool is_test(const Phrase *phrase) {
  return phrase->head->kind == SYNTAX_SHORT_TEST || syntax_is(phrase->suffix, SYNTAX_SHORT_TEST) ||
         syntax_is(phrase->suffix, SYNTAX_TEST_SUFFIX);
}

static Blank blank_above_line(const Style *style, const Entry *entry) {
  Phrase phrase = phrase_of(entry->code);
  if (style->spaced_tests && is_test(&phrase) && !continues_above(entry->code)) return BLANK_ALWAYS;
  if (!entry->above || continues_above(entry->code)) return BLANK_NEVER;
  if (!entry->margin) return BLANK_ALWAYS;
  if (style->free_blanks) return BLANK_IF_WRITTEN;
  bool is_formation = phrase.head->kind == SYNTAX_FORMATION || phrase.head->kind == SYNTAX_ONLY_PHI;
  if (!entry->is_attribute || !is_formation || entry->is_receiver) return BLANK_NEVER;
  return is_test(&phrase) ? BLANK_ALWAYS : BLANK_IF_WRITTEN;
}

static Blank blank_above(const Style *style, const Entry *entry) {
  if (!entry->code) return BLANK_IF_WRITTEN;
  return entry->code->kind == SYNTAX_META ? BLANK_NEVER : blank_above_line(style, entry);
}

static bool has_gap_within(const Layout *layout, const Entry *entry) {
  int comments = (int)(entry->end - entry->first) - 1;
  if (!entry->code || layout->style->free_blanks) return has_gap_above(layout, entry->first);
  return entry->code->position.line > layout->last_line + 1 + comments;
}

/* A comment above the first meta is about the file in any edition, as a licence is. */
static bool has_blank_under_comment(const Layout *layout, const Entry *entry) {
  const Style *style = layout->style;
  bool is_on_top = !entry->margin && !entry->above;
  if (is_on_top && (style->file_comment || entry->code->kind == SYNTAX_META)) return true;
  return style->free_blanks && has_gap_above(layout, entry->code);
}

/* A blank line between comments becomes an empty comment, so the paragraphs stay apart. */
static void add_comments(Layout *layout, const Entry *entry) {
  for (const Syntax *item = entry->first; item < entry->end && item != entry->code; item++) {
    if (item != entry->first && has_gap_above(layout, item)) {
      if (!layout->style->free_blanks) text_printf(&layout->page.text, "%*s#", entry->margin, "");
      add_blank(layout, item);
    }
    add_item(layout, item, entry->margin, false);
  }
  if (entry->code && entry->code != entry->first && has_blank_under_comment(layout, entry))
    add_blank(layout, entry->code);
}

static const Syntax *next_code(const Syntax *item, const Syntax *end) {
  while (item < end && item->kind == SYNTAX_COMMENT) item++;
  return item < end ? item : NULL;
}

static bool holds_attributes(const Syntax *line) {
  Phrase phrase = phrase_of(line);
  return phrase.scoped || phrase.head->kind == SYNTAX_FORMATION ||
         phrase.head->kind == SYNTAX_SHORT_TEST;
}

static void add_block(Layout *layout, const Syntax *block, int margin, bool has_attributes) {
  const Syntax *end = block->children + block->count;
  Entry entry = {.first = block->children, .margin = margin, .is_attribute = has_attributes};
  for (; entry.first < end; entry.first = entry.end, entry.above = entry.code) {
    entry.code = next_code(entry.first, end);
    entry.end = entry.code ? entry.code + 1 : end;
    const Syntax *below = next_code(entry.end, end);
    entry.is_receiver =
        syntax_is(below, SYNTAX_LINE) && chain_start(phrase_of(below).head)->kind == SYNTAX_METHOD;
    Blank blank = layout->last_line ? blank_above(layout->style, &entry) : BLANK_NEVER;
    if (blank == BLANK_ALWAYS || (blank == BLANK_IF_WRITTEN && has_gap_within(layout, &entry)))
      add_blank(layout, entry.first);
    add_comments(layout, &entry);
    if (!entry.code) break;
    add_item(layout, entry.code, margin, entry.is_receiver);
    const Syntax *inner = syntax_child(entry.code, SYNTAX_BLOCK);
    if (inner) add_block(layout, inner, margin + INDENT_WIDTH, holds_attributes(entry.code));
  }
}

Page lay_out(const Syntax *program, const Style *style, bool keeps_first_line, Arena *arena) {
  Layout layout = {.page.text.arena = arena, .style = style};
  const Syntax *first = program->children;
  /* On the first line, such a comment would become a `#!` line. */
  if (keeps_first_line || strncmp(first->text, "#!", 2) == 0) page_end_line(&layout.page, 1);
  if (keeps_first_line && first->position.line > 2) page_end_line(&layout.page, 2);
  add_block(&layout, program, 0, false);
  return layout.page;
}
