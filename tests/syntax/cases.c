/* Runs a file of cases in the format of a tree-sitter corpus: a title between two lines of `=`, a
 * source, a line of `-`, and what is expected of it, apart from white space. The mode says what:
 *
 *   tree     the grammar's tree, as `tree-sitter test` would check it
 *   xmir     raw XMIR, without the listing
 *   errors   `line:column: message` for each error */
#include <ctype.h>
#include <stdlib.h>

#include "parse/parse.h"
#include "parse/tree.h"
#include "source/reader.h"
#include "support/text.h"

typedef void Mode(const Source *source, Diagnostics *diagnostics, Text *result);

/* A case is in the first edition, unless its title starts with the name of another. */
static const Edition *edition_of(const Source *source) {
  for (size_t i = 1; edition_at(i); i++)
    if (strstr(source->path, edition_at(i)->name) == source->path) return edition_at(i);
  return edition_at(0);
}

static void show_tree(const Source *source, Diagnostics *diagnostics, Text *result) {
  TSTree *tree = tree_parse(source, source->text, diagnostics);
  if (!tree) return;
  char *text = ts_node_string(ts_tree_root_node(tree));
  text_add(result, text);
  free(text);
  ts_tree_delete(tree);
}

static void show_element(xmlNodePtr element, int depth, bool positions, Text *result) {
  text_printf(result, "%*s%s", 2 * depth, "", (const char *)element->name);
  for (xmlAttrPtr attribute = element->properties; attribute; attribute = attribute->next) {
    const char *name = (const char *)attribute->name;
    const xmlNode *value = attribute->children;
    if (positions || (strcmp(name, "line") != 0 && strcmp(name, "pos") != 0))
      text_printf(result, " %s=%s", name, value ? (const char *)value->content : "");
  }
  if (element->children && element->children->type == XML_TEXT_NODE)
    text_printf(result, " \"%s\"", (const char *)element->children->content);
  text_add(result, "\n");
  for (xmlNodePtr child = xmlFirstElementChild(element); child; child = child->next)
    show_element(child, depth + 1, positions, result);
}

/* Only a case with the word `positions` in its title shows them. */
static void show_xmir(const Source *source, Diagnostics *diagnostics, Text *result) {
  xmlDocPtr document = parse_source(source, edition_of(source), diagnostics);
  if (!document) return;
  xmlNodePtr listing = xmlDocGetRootElement(document)->children;
  for (xmlNodePtr element = listing->next; element; element = element->next)
    show_element(element, 0, strstr(source->path, "positions") != NULL, result);
  xmlFreeDoc(document);
}

static void show_errors(const Source *source, Diagnostics *diagnostics, Text *result) {
  xmlFreeDoc(parse_source(source, edition_of(source), diagnostics));
  for (size_t i = 0; i < diagnostics->messages.count; i++) {
    const Diagnostic *error = &diagnostics->messages.items[i];
    text_printf(result, "%d:%d: %s\n", error->position.line, error->position.column,
                error->message);
  }
  diagnostics->messages.count = 0;
}

static const struct {
  const char *name;
  Mode *show;
} MODES[] = {{"tree", show_tree}, {"xmir", show_xmir}, {"errors", show_errors}};

static const char *next_line(const char *text) {
  text += strcspn(text, "\n");
  return *text ? text + 1 : text;
}

/* Takes the lines before the next one that starts with `rule`, and steps over that one too. */
static const char *take_until(const char **cursor, const char *rule, Arena *arena) {
  const char *start = *cursor;
  const char *end = start;
  while (*end && strncmp(end, rule, strlen(rule)) != 0) end = next_line(end);
  *cursor = next_line(end);
  return arena_strndup(arena, start, (size_t)(end - start));
}

static const char *without_spaces(const char *text, Arena *arena) {
  Text kept = {.arena = arena};
  for (; *text; text++)
    if (!isspace((unsigned char)*text)) text_append(&kept, text, 1);
  return text_string(&kept);
}

static bool run_case(Mode *show, const char **cursor, Arena *arena) {
  const char *title = take_until(cursor, "===", arena);
  const char *text = take_until(cursor, "---", arena);
  const char *expected = take_until(cursor, "===", arena);
  /* As in tree-sitter's runner, the line break before the rule is not a part of the source. */
  size_t length = *text ? strlen(text) - 1 : 0;
  Source source = {title, arena_strndup(arena, text, length), length};
  Diagnostics diagnostics = {.arena = arena};
  Text result = {.arena = arena};
  show(&source, &diagnostics, &result);
  const char *actual = text_string(&result);
  if (*actual && strcmp(without_spaces(actual, arena), without_spaces(expected, arena)) == 0)
    return true;
  printf("FAILED: %sexpected:\n%s\nactual:\n%s\n", title, expected, actual);
  diagnostics_print(&diagnostics, stdout);
  return false;
}

int main(int argc, char **argv) {
  Mode *show = NULL;
  for (size_t i = 0; argc == 3 && i < sizeof MODES / sizeof *MODES; i++)
    if (strcmp(argv[1], MODES[i].name) == 0) show = MODES[i].show;
  if (!show) {
    fputs("usage: syntax_cases tree|xmir|errors FILE\n", stderr);
    return 2;
  }
  Arena arena = {0};
  Diagnostics diagnostics = {.arena = &arena};
  const Source *file = source_read(argv[2], &diagnostics);
  diagnostics_print(&diagnostics, stderr);
  const char *cursor = file ? file->text : "";
  int cases = 0;
  int failures = 0;
  for (take_until(&cursor, "===", &arena); *cursor; cases++)
    failures += !run_case(show, &cursor, &arena);
  printf("%d cases, %d failed\n", cases, failures);
  arena_free(&arena);
  return cases == 0 || failures > 0;
}
