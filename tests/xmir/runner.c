/* Runs a file of cases against the XSLT passes. A case is
 *
 *   === its title
 *   EO source, or XMIR if it starts with `<`; {{3 text}} in it stands for the text three times
 *   --- the last pass to run
 *   an XPath expression that must be true of the result, one a line
 *   ! 3:5: error: the start of a message that must be reported, in order
 *
 * No other message may be reported. EO that compiles must also give the same core XMIR, positions
 * aside, when it is published and read back. */
#include <libxml/xpath.h>
#include <stdlib.h>

#include "parse/parse.h"
#include "source/reader.h"
#include "support/text.h"
#include "xmir/document.h"
#include "xmir/passes.h"
#include "xmir/tree.h"

typedef struct Case {
  const char *title;
  Source input;
  const char *pass;
  char *checks;
} Case;

static const char *const severity_names[] = {"note", "warning", "error"};

/* Ends the text at the separator and returns what follows it, or NULL if there is none. */
static char *split(char *text, const char *separator) {
  char *found = text ? strstr(text, separator) : NULL;
  if (!found) return NULL;
  *found = '\0';
  return found + strlen(separator);
}

static Source expand_repeats(Arena *arena, char *rest) {
  Text text = {.arena = arena};
  while (rest) {
    char *repeat = split(rest, "{{");
    text_add(&text, rest);
    rest = split(repeat, "}}");
    for (long count = rest ? strtol(repeat, &repeat, 10) : 0; count > 0; count--) {
      text_add(&text, repeat + 1);
    }
  }
  text_add(&text, "\n");
  return (Source){"input", text_string(&text), text.length};
}

/* The first edition, unless the input names another in a meta. */
static const Edition *edition_of(const Source *input, Arena *arena) {
  for (size_t i = 1; edition_at(i); i++)
    if (strstr(input->text, arena_printf(arena, "+edition %s", edition_at(i)->name)))
      return edition_at(i);
  return edition_at(0);
}

static xmlDocPtr run(const Source *input, const char *pass, Diagnostics *diagnostics) {
  XmirForm form = input->text[0] == '<' ? XMIR_PUBLISHED : XMIR_RAW;
  const Source *origin = input;
  const Edition *edition = edition_of(input, diagnostics->arena);
  xmlDocPtr document = form == XMIR_RAW ? parse_source(input, edition, diagnostics)
                                        : xmir_read(input, &origin, diagnostics);
  return document ? passes_run(edition, document, form, pass, origin, diagnostics) : NULL;
}

/* Takes the document. */
static Source printed(Arena *arena, xmlDocPtr document) {
  char *data = NULL;
  size_t length = 0;
  FILE *stream = open_memstream(&data, &length);
  if (!stream || (document && !xmir_print(document, stream)) || fclose(stream) != 0) abort();
  Source source = {"printed", arena_strndup(arena, data, length), length};
  free(data);
  xmlFreeDoc(document);
  return source;
}

static const char *core_without_positions(const Source *input, Arena *arena) {
  Diagnostics ignored = {.arena = arena};
  xmlDocPtr core = run(input, PASS_CORE, &ignored);
  xmlNodePtr root = xmlDocGetRootElement(core);
  for (xmlNodePtr node = root; node; node = tree_next(node, root)) {
    xmlUnsetProp(node, (const xmlChar *)"line");
    xmlUnsetProp(node, (const xmlChar *)"pos");
    xmlUnsetProp(node, (const xmlChar *)"bare");
  }
  return printed(arena, core).text;
}

static bool survives_publishing(const Source *input, Arena *arena) {
  if (input->text[0] == '<') return true;
  const char *direct = core_without_positions(input, arena);
  if (!*direct) return true;
  Diagnostics ignored = {.arena = arena};
  Source published = printed(arena, run(input, PASS_PUBLISH, &ignored));
  return strcmp(direct, core_without_positions(&published, arena)) == 0;
}

static bool holds(const char *xpath, xmlDocPtr document) {
  if (!document) return false;
  xmlXPathOrderDocElems(document);
  xmlXPathContextPtr context = xmlXPathNewContext(document);
  xmlXPathObjectPtr value = xmlXPathEval((const xmlChar *)xpath, context);
  bool truth = value && xmlXPathCastToBoolean(value);
  xmlXPathFreeObject(value);
  xmlXPathFreeContext(context);
  return truth;
}

static bool was_reported(const char *start, const Diagnostics *diagnostics, size_t index) {
  if (index >= diagnostics->messages.count) return false;
  Diagnostic each = diagnostics->messages.items[index];
  const char *text =
      arena_printf(diagnostics->arena, "%d:%d: %s: %s", each.position.line, each.position.column,
                   severity_names[each.severity], each.message);
  return strncmp(text, start, strlen(start)) == 0;
}

static bool expect(bool truth, const Case *test, const char *what) {
  if (!truth) printf("FAILED %s: %s\n", test->title, what);
  return truth;
}

static bool run_case(const Case *test, Arena *arena) {
  Diagnostics diagnostics = {.arena = arena};
  xmlDocPtr result = run(&test->input, test->pass, &diagnostics);
  bool passed = expect(*test->checks, test, "it checks something");
  size_t messages = 0;
  for (char *line = test->checks, *next; line && *line; line = next) {
    next = split(line, "\n");
    passed &= expect(
        *line == '!' ? was_reported(line + 2, &diagnostics, messages++) : holds(line, result), test,
        line);
  }
  passed &= expect(messages == diagnostics.messages.count, test, "no other messages");
  passed &= expect(survives_publishing(&test->input, arena), test, "same core after publishing");
  const char *shown = printed(arena, result).text;
  if (!passed) {
    diagnostics_print(&diagnostics, stdout);
    printf("%.4000s\n", shown);
  }
  return passed;
}

int main(int argc, char **argv) {
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  const Source *file = argc == 2 ? source_read(argv[1], &diagnostics) : NULL;
  char *rest = file ? split(arena_strdup(&arena, file->text), "=== ") : NULL;
  bool passed = rest != NULL;
  while (rest) {
    char *title = rest;
    rest = split(title, "\n=== ");
    char *input = split(title, "\n");
    char *pass = split(input, "\n--- ");
    char *checks = split(pass, "\n");
    Case test = {title, expand_repeats(&arena, input), pass, checks};
    passed &= expect(checks != NULL, &test, "it is a whole case") && run_case(&test, &arena);
  }
  arena_free(&arena);
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
