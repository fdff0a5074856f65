/* The tokens of EO that depend on white space.
 *
 * EO indents by two spaces, so two counters stand in for a stack of indents. The token that ends
 * a line finds the depth of the next line of code, and empty indent and dedent tokens then walk to
 * that depth a level at a time. Comments and blank lines have no depth of their own. An odd indent
 * is rounded down; it is for the user of the tree to refuse it. */
#include <string.h>

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

/* In the order of `externals` in grammar.js. */
typedef enum Token {
  START,       /* the white space before the first line */
  NEWLINE,     /* the end of a line of code, and the white space up to the next line */
  COMMENT_END, /* the same after a comment */
  INDENT,
  DEDENT,
  GAP,      /* the spaces between two terms */
  RECOVERY, /* no rule has it, so it is valid only in error recovery */
} Token;

typedef struct Scanner {
  uint32_t depth;  /* blocks that are open */
  uint32_t target; /* blocks around the next line of code */
} Scanner;

enum {
  INDENT_WIDTH = 2,
  MAX_DEPTH = 16000, /* keeps one wide margin from filling the parser's stack */
};

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool at_line_end(const TSLexer *lexer) {
  return lexer->lookahead == '\n' || lexer->eof(lexer);
}

static bool accept(TSLexer *lexer, Token token) {
  lexer->result_symbol = (TSSymbol)token;
  return true;
}

static uint32_t pass_spaces(TSLexer *lexer) {
  uint32_t count = 0;
  for (; lexer->lookahead == ' '; count++) advance(lexer);
  return count;
}

static void pass_blanks(TSLexer *lexer) {
  while (lexer->lookahead == ' ' || lexer->lookahead == '\t' || lexer->lookahead == '\r') {
    advance(lexer);
  }
}

static void pass_line(TSLexer *lexer) {
  while (!at_line_end(lexer)) advance(lexer);
}

/* Passes blank lines and returns the indent of the next line. With `consume`, the token ends
 * after that indent, which leaves a tab in it for the parser to stumble on. */
static uint32_t pass_margin(TSLexer *lexer, bool consume) {
  for (;;) {
    uint32_t indent = pass_spaces(lexer);
    if (consume) lexer->mark_end(lexer);
    pass_blanks(lexer);
    if (!at_line_end(lexer)) return indent;
    if (lexer->eof(lexer)) break;
    advance(lexer);
  }
  if (consume) lexer->mark_end(lexer);
  return 0;
}

/* Only the token before a run of comments looks through it, which keeps scanning linear. */
static bool scan_margin(Scanner *scanner, TSLexer *lexer, Token token) {
  uint32_t indent = pass_margin(lexer, true);
  if (token == COMMENT_END) return accept(lexer, token);
  while (lexer->lookahead == '#') {
    pass_line(lexer);
    indent = pass_margin(lexer, false);
  }
  scanner->target = indent / INDENT_WIDTH < MAX_DEPTH ? indent / INDENT_WIDTH : MAX_DEPTH;
  return accept(lexer, token);
}

/* Spaces before an arrow or a closing bracket separate no terms. */
static bool scan_gap(TSLexer *lexer) {
  if (lexer->lookahead == ')' || lexer->lookahead == ']') return false;
  for (int signs = 0; signs < 2 && (lexer->lookahead == '+' || lexer->lookahead == '-'); signs++)
    advance(lexer);
  return lexer->lookahead != '>' && accept(lexer, GAP);
}

static bool scan(Scanner *scanner, TSLexer *lexer, const bool *valid) {
  bool recovering = valid[RECOVERY];
  if (valid[START] && !recovering) return scan_margin(scanner, lexer, START);
  if (valid[INDENT] && scanner->depth < scanner->target) {
    scanner->depth++;
    return accept(lexer, INDENT);
  }
  if (valid[DEDENT] && scanner->depth > scanner->target) {
    scanner->depth--;
    return accept(lexer, DEDENT);
  }
  if (recovering && lexer->eof(lexer)) return false;

  uint32_t spaces = pass_spaces(lexer);
  lexer->mark_end(lexer);
  pass_blanks(lexer);
  if (at_line_end(lexer)) {
    if (valid[NEWLINE]) return scan_margin(scanner, lexer, NEWLINE);
    return valid[COMMENT_END] && scan_margin(scanner, lexer, COMMENT_END);
  }
  return valid[GAP] && !recovering && spaces > 0 && scan_gap(lexer);
}

/* The generated parser declares these for itself, in no header. */
void *tree_sitter_eo_external_scanner_create(void);
void tree_sitter_eo_external_scanner_destroy(void *payload);
unsigned tree_sitter_eo_external_scanner_serialize(void *payload, char *buffer);
void tree_sitter_eo_external_scanner_deserialize(void *payload, const char *buffer,
                                                 unsigned length);
bool tree_sitter_eo_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid);

void *tree_sitter_eo_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_eo_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_eo_external_scanner_serialize(void *payload, char *buffer) {
  memcpy(buffer, payload, sizeof(Scanner));
  return sizeof(Scanner);
}

void tree_sitter_eo_external_scanner_deserialize(void *payload, const char *buffer,
                                                 unsigned length) {
  memset(payload, 0, sizeof(Scanner));
  if (length == sizeof(Scanner)) memcpy(payload, buffer, length);
}

bool tree_sitter_eo_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  return scan(payload, lexer, valid);
}
