#include "parse/syntax.h"

#include <assert.h>

#include "parse/depth.h"
#include "parse/tree.h"

/* One level of objects takes up to four nodes, as in `(a.b c):d`. */
enum { MAX_SYNTAX_DEPTH = 4 * MAX_OBJECT_DEPTH };

static const char *const RULES[SYNTAX_KIND_COUNT] = {
    [SYNTAX_PROGRAM] = "program",
    [SYNTAX_COMMENT] = "comment",
    [SYNTAX_META] = "meta",
    [SYNTAX_META_NAME] = "meta_name",
    [SYNTAX_META_PART] = "meta_part",
    [SYNTAX_LINE] = "line",
    [SYNTAX_BLOCK] = "block",
    [SYNTAX_SUFFIX] = "suffix",
    [SYNTAX_AUTO_SUFFIX] = "auto_suffix",
    [SYNTAX_TEST_SUFFIX] = "test_suffix",
    [SYNTAX_SHORT_TEST] = "short_test",
    [SYNTAX_PRIME] = "prime",
    [SYNTAX_CONST] = "const",
    [SYNTAX_ATOM] = "atom",
    [SYNTAX_SIGNATURE] = "signature",
    [SYNTAX_APPLICATION] = "application",
    [SYNTAX_INLINE_FORMATION] = "inline_formation",
    [SYNTAX_ONLY_PHI] = "only_phi",
    [SYNTAX_AUTO_PHI] = "auto_phi",
    [SYNTAX_BINDING] = "binding",
    [SYNTAX_CONSTANT] = "constant",
    [SYNTAX_FORMATION] = "formation",
    [SYNTAX_REVERSED] = "reversed",
    [SYNTAX_DISPATCH] = "dispatch",
    [SYNTAX_METHOD] = "method",
    [SYNTAX_GROUP] = "group",
    [SYNTAX_VOID] = "void",
    [SYNTAX_PIPE] = "pipe",
    [SYNTAX_NAME] = "name",
    [SYNTAX_POSITION] = "position",
    [SYNTAX_PHI] = "phi",
    [SYNTAX_RHO] = "rho",
    [SYNTAX_XI] = "xi",
    [SYNTAX_ROOT] = "root",
    [SYNTAX_HOME] = "home",
    [SYNTAX_BOTTOM] = "bottom",
    [SYNTAX_IDENTITY] = "identity",
    [SYNTAX_SELF] = "self",
    [SYNTAX_STAR] = "star",
    [SYNTAX_COUNTED_STAR] = "counted_star",
    [SYNTAX_NUMBER] = "number",
    [SYNTAX_BYTES] = "bytes",
    [SYNTAX_STRING] = "string",
    [SYNTAX_TEXT] = "text",
    [SYNTAX_SPREAD] = "spread",
    [SYNTAX_VARARG] = "vararg",
    [SYNTAX_COPY] = "copy",
    [SYNTAX_SIGMA] = "sigma",
    [SYNTAX_VERTEX] = "vertex",
    [SYNTAX_BOOLEAN] = "boolean",
};

typedef struct Copier {
  Arena *arena;
  Diagnostics *diagnostics;
  TSTreeCursor cursor;
  SyntaxKind *kinds; /* by tree-sitter's symbol */
  SourceCursor place;
} Copier;

static SyntaxKind *kinds_by_symbol(const TSLanguage *language, Arena *arena) {
  SyntaxKind *kinds = ARENA_ARRAY(arena, SyntaxKind, ts_language_symbol_count(language));
  for (int kind = 0; kind < SYNTAX_KIND_COUNT; kind++) {
    const char *rule = RULES[kind];
    TSSymbol symbol = ts_language_symbol_for_name(language, rule, (uint32_t)strlen(rule), true);
    assert(symbol && "every kind is a rule of the grammar");
    kinds[symbol] = (SyntaxKind)kind;
  }
  return kinds;
}

/* Copies the node under the cursor, and leaves the cursor there unless the node is too deep. */
static bool copy_node(Copier *copier, Syntax *copy, int depth) {
  TSNode node = ts_tree_cursor_current_node(&copier->cursor);
  uint32_t start = ts_node_start_byte(node);
  *copy = (Syntax){
      .kind = copier->kinds[ts_node_symbol(node)],
      .length = (int)(ts_node_end_byte(node) - start),
      .text = copier->place.position.source->text + start,
      .position = source_advance(&copier->place, start),
  };
  if (depth > MAX_SYNTAX_DEPTH) {
    report_too_deep(copy->position, copier->diagnostics);
    return false;
  }
  uint32_t count = ts_node_named_child_count(node);
  if (!count) return true;
  copy->children = ARENA_ARRAY(copier->arena, Syntax, count);
  ts_tree_cursor_goto_first_child(&copier->cursor);
  do {
    if (!ts_node_is_named(ts_tree_cursor_current_node(&copier->cursor))) continue;
    if (!copy_node(copier, &copy->children[copy->count++], depth + 1)) return false;
  } while (ts_tree_cursor_goto_next_sibling(&copier->cursor));
  ts_tree_cursor_goto_parent(&copier->cursor);
  return true;
}

Syntax *syntax_parse(const Source *source, const char *text, Arena *arena,
                     Diagnostics *diagnostics) {
  TSTree *tree = tree_parse(source, text, diagnostics);
  if (!tree) return NULL;
  Copier copier = {
      .arena = arena,
      .diagnostics = diagnostics,
      .cursor = ts_tree_cursor_new(ts_tree_root_node(tree)),
      .kinds = kinds_by_symbol(ts_tree_language(tree), arena),
      .place = source_start(source),
  };
  Syntax *program = ARENA_NEW(arena, Syntax);
  bool copied = copy_node(&copier, program, 0);
  ts_tree_cursor_delete(&copier.cursor);
  ts_tree_delete(tree);
  return copied ? program : NULL;
}

const Syntax *syntax_child(const Syntax *node, SyntaxKind kind) {
  for (size_t i = 0; node && i < node->count; i++)
    if (node->children[i].kind == kind) return &node->children[i];
  return NULL;
}

bool syntax_is_fragile(const Syntax *node) {
  switch (node->kind) {
  case SYNTAX_METHOD: return node->text[0] == '?';
  case SYNTAX_DISPATCH: return syntax_last(node)->text[-2] == '?';
  case SYNTAX_REVERSED: return node->text[node->length - 2] == '?';
  default: return false;
  }
}
