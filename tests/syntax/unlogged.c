/* The parser with a tree-sitter whose log tells it nothing: each fault is still found. */
#undef NDEBUG
#include <assert.h>

#include "parse/tree.h"

/* Takes the place of the library's. */
void ts_parser_set_logger(TSParser *self, TSLogger logger) {
  (void)self;
  (void)logger;
}

/* The line of the first error, or 0 if the text parses. */
static int faulty_line(const char *text) {
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  TSTree *tree = tree_parse(&(Source){"app.eo", text, strlen(text)}, text, &diagnostics);
  assert(!tree == (diagnostics.errors > 0));
  if (tree) ts_tree_delete(tree);
  int line = diagnostics.messages.count ? diagnostics.messages.items[0].position.line : 0;
  arena_free(&arena);
  return line;
}

int main(void) {
  assert(faulty_line("[] > app\n  f x > @\n") == 0);
  assert(faulty_line("[] > app\n  f x > a\n  f, x > @\n") == 3);
  assert(faulty_line("[] > app\n  f (x > @\n") != 0);
  assert(faulty_line("[] > app\n  \"open > @") != 0);
  assert(faulty_line("[x > app") == 1);
  return 0;
}
