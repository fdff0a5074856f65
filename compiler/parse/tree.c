/* Tree-sitter's error recovery suits an editor, not a compiler: its ERROR nodes show the cheapest
 * repair, which may begin lines before the mistake, and on a file full of mistakes it takes
 * quadratic time. The first token that no program could have is known only to the parser's log.
 * So the parser runs under a logger, and its input ends at the first fault. It then starts afresh
 * from the next line, since the grammar lets any line at any depth come first.
 *
 * The log's wording is no promise of tree-sitter's. Where it tells of nothing, the tree's first
 * error stands in, so another version may place a message less well but accepts no more. */
#include "parse/tree.h"

#include <stdlib.h>
#include <tree-sitter-eo.h>

#include "parse/depth.h"
#include "parse/explain.h"
#include "source/utf8.h"

enum {
  MAX_FAULTS = 20,
  /* Tree-sitter 0.20 corrupts memory when it meets an error with a stack of 65,536 nodes. */
  MAX_STACK = 32000,
  PIECE_SIZE = 256,
};

static const char TEXT_MARK[] = "\"\"\"";

typedef enum Outcome { PARSED, FAULTY, TOO_DEEP, UNSUPPORTED } Outcome;

/* One run of the parser, from some line to the end of the source or to a fault. */
typedef struct Attempt {
  const char *text, *end;
  Outcome outcome;
  TSPoint point; /* where the parser last asked for a token */
  long stack;    /* nodes on the parser's stack */
} Attempt;

static bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static uint32_t number_after(const char *message, const char *label) {
  const char *found = strstr(message, label);
  return found ? (uint32_t)strtoul(found + strlen(label), NULL, 10) : 0;
}

static void watch(void *payload, TSLogType type, const char *message) {
  Attempt *attempt = payload;
  if (attempt->outcome != PARSED || type != TSLogTypeParse) return;
  if (starts_with(message, "process "))
    attempt->point = (TSPoint){number_after(message, "row:"), number_after(message, "col:")};
  else if (starts_with(message, "reduce "))
    attempt->stack += 1 - (long)number_after(message, "child_count:");
  else if (starts_with(message, "shift ") && ++attempt->stack > MAX_STACK)
    attempt->outcome = TOO_DEEP;
  else if (starts_with(message, "detect_error"))
    attempt->outcome = FAULTY;
}

/* The text is handed over in small pieces, so that it can end soon after a fault. A piece holds
 * whole characters: tree-sitter asks again for one that is cut, and crashes if it is gone. */
static const char *read_piece(void *payload, uint32_t offset, TSPoint point, uint32_t *size) {
  (void)point;
  const Attempt *attempt = payload;
  ptrdiff_t left = attempt->outcome == PARSED ? attempt->end - attempt->text - offset : 0;
  *size = left <= 0 ? 0 : (uint32_t)(left < PIECE_SIZE ? left : PIECE_SIZE);
  while (*size && utf8_is_continuation(attempt->text[offset + *size])) ++*size;
  return *size ? attempt->text + offset : "";
}

static TSPoint first_error(TSNode root) {
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  TSPoint point = ts_node_start_point(root);
  for (bool goes_on = ts_tree_cursor_goto_first_child(&cursor); goes_on;) {
    TSNode node = ts_tree_cursor_current_node(&cursor);
    if (ts_node_has_error(node)) point = ts_node_start_point(node);
    goes_on = ts_node_has_error(node) ? ts_tree_cursor_goto_first_child(&cursor)
                                      : ts_tree_cursor_goto_next_sibling(&cursor);
  }
  ts_tree_cursor_delete(&cursor);
  return point;
}

/* Returns the tree if the outcome is PARSED, and else NULL. */
static TSTree *run(const TSLanguage *language, Attempt *attempt) {
  TSParser *parser = ts_parser_new();
  TSInput input = {.payload = attempt, .read = read_piece, .encoding = TSInputEncodingUTF8};
  ts_parser_set_logger(parser, (TSLogger){.payload = attempt, .log = watch});
  TSTree *tree =
      ts_parser_set_language(parser, language) ? ts_parser_parse(parser, NULL, input) : NULL;
  ts_parser_delete(parser);
  if (!tree) {
    attempt->outcome = UNSUPPORTED;
    return NULL;
  }
  if (attempt->outcome == PARSED && ts_node_has_error(ts_tree_root_node(tree))) {
    attempt->outcome = FAULTY;
    attempt->point = first_error(ts_tree_root_node(tree));
  }
  if (attempt->outcome == PARSED) return tree;
  ts_tree_delete(tree);
  return NULL;
}

static const char *next_line(const char *text) {
  text += strcspn(text, "\n");
  return *text ? text + 1 : text;
}

static const char *fault_of(const Attempt *attempt) {
  const char *text = attempt->text;
  for (uint32_t row = 0; row < attempt->point.row; row++) text = next_line(text);
  size_t length = strcspn(text, "\n");
  text += attempt->point.column < length ? attempt->point.column : length;
  return text + strspn(text, " ");
}

/* A faulty line may open a text block, whose lines are not code. */
static const char *resume_after(const char *fault, const Source *source) {
  const char *line = fault;
  while (line > source->text && line[-1] != '\n') line--;
  const char *opening = strstr(line, TEXT_MARK);
  const char *end = fault + strcspn(fault, "\n");
  if (!opening || opening + strlen(TEXT_MARK) != end) return next_line(end);
  const char *closing = strstr(end, TEXT_MARK);
  return closing ? next_line(closing) : source->text + source->length;
}

static void report_faults(Attempt attempt, const Source *read, const Source *source,
                          Diagnostics *diagnostics) {
  for (int count = 0; count < MAX_FAULTS && attempt.outcome != PARSED; count++) {
    size_t fault = (size_t)(fault_of(&attempt) - read->text);
    if (attempt.outcome == TOO_DEEP) {
      report_too_deep(source_position(source, fault), diagnostics);
      return;
    }
    explain_fault(source, source->text + fault, diagnostics);
    attempt = (Attempt){.text = resume_after(read->text + fault, read), .end = attempt.end};
    TSTree *rest = run(tree_sitter_eo(), &attempt);
    if (rest) ts_tree_delete(rest);
  }
  if (attempt.outcome != PARSED)
    report(diagnostics, SEVERITY_NOTE, (Position){.source = source},
           "stopped after %d syntax errors", MAX_FAULTS);
}

static TSTree *run_on_whole(const TSLanguage *language, const Source *source, Attempt *attempt,
                            Diagnostics *diagnostics) {
  *attempt = (Attempt){.text = source->text, .end = source->text + source->length};
  TSTree *tree = run(language, attempt);
  if (attempt->outcome == UNSUPPORTED)
    report_file(diagnostics, NULL, "the installed tree-sitter library cannot run eoc's parser");
  return tree;
}

TSTree *tree_parse(const Source *source, const char *text, Diagnostics *diagnostics) {
  Attempt attempt;
  Source read = {.text = text, .length = source->length};
  TSTree *tree = run_on_whole(tree_sitter_eo(), &read, &attempt, diagnostics);
  if (attempt.outcome != UNSUPPORTED) report_faults(attempt, &read, source, diagnostics);
  return tree;
}

TSTree *tree_parse_as(const TSLanguage *language, const Source *source, TreeFault *fault,
                      Diagnostics *diagnostics) {
  Attempt attempt;
  TSTree *tree = run_on_whole(language, source, &attempt, diagnostics);
  bool is_faulty = attempt.outcome == FAULTY || attempt.outcome == TOO_DEEP;
  *fault = (TreeFault){is_faulty ? fault_of(&attempt) : NULL, attempt.outcome == TOO_DEEP};
  return tree;
}
