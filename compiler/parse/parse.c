/* Parsing goes from text to tree-sitter's tree, to a syntax tree, to raw XMIR. The grammar is wider
 * than the language, so three checks stand between the last two. Each step relies on those before
 * it, and runs only if they found no error. */
#include "parse/parse.h"

#include "parse/blocks.h"
#include "parse/depth.h"
#include "parse/indentation.h"
#include "parse/phrase.h"
#include "parse/raw.h"
#include "parse/rules.h"

xmlDocPtr parse_source(const Source *source, const Edition *edition, Diagnostics *diagnostics) {
  size_t errors = diagnostics->errors;
  Arena arena = {0};
  xmlDocPtr document = NULL;
  Dialect dialect = dialect_of(edition);
  const char *text = dialect_has(&dialect, FEATURE_LINE_LITERALS)
                         ? mask_blocks(source, &arena, diagnostics)
                         : source->text;
  Syntax *program = NULL;
  if (diagnostics->errors == errors) program = syntax_parse(source, text, &arena, diagnostics);
  if (diagnostics->errors == errors) check_indentation(program, diagnostics);
  if (diagnostics->errors == errors) check_dialect(program, &dialect, diagnostics);
  if (diagnostics->errors == errors) expand_short_tests(program, &arena);
  if (diagnostics->errors == errors) check_rules(program, &dialect, diagnostics);
  if (diagnostics->errors == errors) document = raw_xmir(program, &dialect, &arena, diagnostics);
  if (diagnostics->errors == errors) check_depth(document, source, diagnostics);
  arena_free(&arena);
  if (diagnostics->errors == errors) return document;
  xmlFreeDoc(document);
  return NULL;
}
