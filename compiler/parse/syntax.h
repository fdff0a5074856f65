/* The syntax tree: tree-sitter's named nodes, copied into an arena. The copy has cheap access to
 * children, columns in characters and a bounded depth, so its users may recurse. */
#ifndef EOC_PARSE_SYNTAX_H
#define EOC_PARSE_SYNTAX_H

#include <stdbool.h>

#include "source/diagnostics.h"

/* One for each named rule of grammar/grammar.js, which tells their children. */
typedef enum SyntaxKind {
  SYNTAX_PROGRAM,
  SYNTAX_COMMENT,
  SYNTAX_META,
  SYNTAX_META_NAME,
  SYNTAX_META_PART,
  SYNTAX_LINE,
  SYNTAX_BLOCK,
  SYNTAX_SUFFIX,
  SYNTAX_AUTO_SUFFIX,
  SYNTAX_TEST_SUFFIX,
  SYNTAX_SHORT_TEST,
  SYNTAX_PRIME,
  SYNTAX_CONST,
  SYNTAX_ATOM,
  SYNTAX_SIGNATURE,
  SYNTAX_APPLICATION,
  SYNTAX_INLINE_FORMATION,
  SYNTAX_ONLY_PHI,
  SYNTAX_AUTO_PHI,
  SYNTAX_BINDING,
  SYNTAX_CONSTANT,
  SYNTAX_FORMATION,
  SYNTAX_REVERSED,
  SYNTAX_DISPATCH,
  SYNTAX_METHOD,
  SYNTAX_GROUP,
  SYNTAX_VOID,
  SYNTAX_PIPE,
  SYNTAX_NAME,
  SYNTAX_POSITION,
  SYNTAX_PHI,
  SYNTAX_RHO,
  SYNTAX_XI,
  SYNTAX_ROOT,
  SYNTAX_HOME,
  SYNTAX_BOTTOM,
  SYNTAX_IDENTITY,
  SYNTAX_SELF,
  SYNTAX_STAR,
  SYNTAX_COUNTED_STAR,
  SYNTAX_NUMBER,
  SYNTAX_BYTES,
  SYNTAX_STRING,
  SYNTAX_TEXT,
  SYNTAX_SPREAD,
  SYNTAX_VARARG,
  SYNTAX_COPY,
  SYNTAX_SIGMA,
  SYNTAX_VERTEX,
  SYNTAX_BOOLEAN,
  SYNTAX_KIND_COUNT,
} SyntaxKind;

typedef struct Syntax {
  SyntaxKind kind;
  int length; /* of the text, in bytes */
  const char *text;
  Position position;
  struct Syntax *children;
  size_t count;
} Syntax;

/* Returns the program, or NULL after reporting syntax errors. The grammar reads `text`, which is
 * that of the source or a masked copy of it. */
Syntax *syntax_parse(const Source *source, const char *text, Arena *arena,
                     Diagnostics *diagnostics);

/* The first child of a kind. NULL if there is none, or no node. */
const Syntax *syntax_child(const Syntax *node, SyntaxKind kind);

static inline const Syntax *syntax_last(const Syntax *node) {
  return &node->children[node->count - 1];
}

/* Whether the node is a dispatch of any kind that is written with `?.`. */
bool syntax_is_fragile(const Syntax *node);

static inline bool syntax_is(const Syntax *node, SyntaxKind kind) {
  return node && node->kind == kind;
}

#endif
