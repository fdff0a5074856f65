/* Tree-sitter recovers from an error by the cheapest repair, and its ERROR nodes show that repair,
 * which may begin lines before the mistake. The first token that no program could have there is
 * known only to the parser's log. So a faulty source is parsed again under a logger, as far as the
 * first fault, and then from the next line on: the grammar takes any line at any depth first. */
#include "parse/faults.h"

#include <stdlib.h>

#include "parse/explain.h"

enum { MAX_FAULTS = 20 };

static const char TEXT_MARK[] = "\"\"\"";

typedef struct Attempt {
  const char *text;
  size_t length;
  TSPoint point; /* where the parser last asked for a token */
  bool failed;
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
  if (attempt->failed || type != TSLogTypeParse) return;
  if (starts_with(message, "process "))
    attempt->point = (TSPoint){number_after(message, "row:"), number_after(message, "col:")};
  attempt->failed = starts_with(message, "detect_error");
}

/* The input ends soon after the first fault, since it is handed over in small pieces. */
static const char *read_piece(void *payload, uint32_t offset, TSPoint point, uint32_t *size) {
  enum { PIECE = 256 };
  (void)point;
  const Attempt *attempt = payload;
  size_t left = attempt->failed || offset >= attempt->length ? 0 : attempt->length - offset;
  *size = (uint32_t)(left < PIECE ? left : PIECE);
  return left ? attempt->text + offset : "";
}

static const char *next_line(const char *text) {
  text += strcspn(text, "\n");
  return *text ? text + 1 : text;
}

/* NULL if the text parses. */
static const char *first_fault(TSParser *parser, const char *text, const char *end) {
  Attempt attempt = {.text = text, .length = (size_t)(end - text)};
  ts_parser_set_logger(parser, (TSLogger){.payload = &attempt, .log = watch});
  TSInput input = {.payload = &attempt, .read = read_piece, .encoding = TSInputEncodingUTF8};
  ts_tree_delete(ts_parser_parse(parser, NULL, input));
  ts_parser_set_logger(parser, (TSLogger){0});
  if (!attempt.failed) return NULL;
  for (uint32_t row = 0; row < attempt.point.row; row++) text = next_line(text);
  text += attempt.point.column;
  return text + strspn(text, " ");
}

/* A faulty line may open a text block, whose lines are not code. */
static const char *resume_after(const char *fault, const Source *source) {
  const char *next = next_line(fault);
  const char *mark = next - strlen(TEXT_MARK) - 1;
  if (next - source->text <= (ptrdiff_t)strlen(TEXT_MARK) || !starts_with(mark, TEXT_MARK))
    return next;
  const char *closing = strstr(next, TEXT_MARK);
  return closing ? next_line(closing) : source->text + source->length;
}

void report_faults(TSParser *parser, const Source *source, Diagnostics *diagnostics) {
  const char *end = source->text + source->length;
  const char *fault = first_fault(parser, source->text, end);
  if (!fault) report(diagnostics, SEVERITY_ERROR, (Position){.source = source}, "syntax error");
  for (int count = 0; fault && count < MAX_FAULTS; count++) {
    explain_fault(source, fault, diagnostics);
    fault = first_fault(parser, resume_after(fault, source), end);
  }
  if (fault)
    report(diagnostics, SEVERITY_NOTE, (Position){.source = source},
           "stopped after %d syntax errors", MAX_FAULTS);
}
