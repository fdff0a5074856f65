#include "parse/indentation.h"

enum { INDENT_WIDTH = 2 };

static const Syntax *first_code(const Syntax *block) {
  const Syntax *item = block->children;
  while (item->kind == SYNTAX_COMMENT) item++;
  return item->kind == SYNTAX_BLOCK ? first_code(item) : item;
}

/* The lines under a misplaced one are passed over, since they are likely to share its mistake. */
static void check_items(const Syntax *block, int expected, Diagnostics *diagnostics) {
  for (size_t i = 0; block && i < block->count; i++) {
    const Syntax *item = &block->children[i];
    if (item->kind == SYNTAX_COMMENT) continue;
    Position position = (item->kind == SYNTAX_BLOCK ? first_code(item) : item)->position;
    int indent = position.column - 1;
    if (indent % INDENT_WIDTH) {
      report(diagnostics, SEVERITY_ERROR, position,
             "odd indentation of %d space%s; EO indents by two spaces", indent,
             indent == 1 ? "" : "s");
    } else if (indent != expected) {
      report(diagnostics, SEVERITY_ERROR, position,
             "indented by %d spaces, expected %d; EO indents by two spaces", indent, expected);
    } else {
      check_items(syntax_child(item, SYNTAX_BLOCK), expected + INDENT_WIDTH, diagnostics);
    }
  }
}

void check_indentation(const Syntax *program, Diagnostics *diagnostics) {
  check_items(program, 0, diagnostics);
}
