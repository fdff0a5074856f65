#include "testing/junit.h"

#include "support/files.h"
#include "support/path.h"
#include "xmir/tree.h"

static void set(Arena *arena, xmlNodePtr element, const char *name, const char *value) {
  tree_set(element, name, tree_printable(arena, value, strlen(value)));
}

static xmlNodePtr add(xmlNodePtr parent, const char *tag, const Text *text) {
  return tree_add(parent, tag, text ? tree_printable(text->arena, text->data, text->length) : NULL);
}

static void set_totals(Arena *arena, xmlNodePtr element, const Trial *trials, size_t count) {
  size_t failures = 0;
  double seconds = 0;
  for (size_t i = 0; i < count; i++) {
    failures += !trials[i].passed;
    seconds += trials[i].seconds;
  }
  set(arena, element, "tests", arena_printf(arena, "%zu", count));
  set(arena, element, "failures", arena_printf(arena, "%zu", failures));
  set(arena, element, "errors", "0");
  set(arena, element, "time", arena_printf(arena, "%.3f", seconds));
}

static void add_case(Arena *arena, xmlNodePtr suite, Trial *trial) {
  const TestCase *test = trial->test;
  xmlNodePtr element = add(suite, "testcase", NULL);
  set(arena, element, "name", test->title);
  set(arena, element, "classname", test->object);
  set(arena, element, "file", test->position.source->path);
  set(arena, element, "line", arena_printf(arena, "%d", test->position.line));
  set(arena, element, "time", arena_printf(arena, "%.3f", trial->seconds));
  if (!trial->passed)
    set(arena, add(element, "failure", &trial->errors), "message", trial_reason(trial));
  if (trial->output.length) add(element, "system-out", &trial->output);
}

static void add_suite(Arena *arena, xmlNodePtr root, Trial *trials, size_t count) {
  xmlNodePtr suite = add(root, "testsuite", NULL);
  set(arena, suite, "name", trials->test->object);
  set_totals(arena, suite, trials, count);
  for (size_t i = 0; i < count; i++) add_case(arena, suite, &trials[i]);
}

bool junit_write(Arena *arena, const char *path, Trials trials) {
  xmlDocPtr document = tree_new("testsuites");
  xmlNodePtr root = xmlDocGetRootElement(document);
  set_totals(arena, root, trials.items, trials.count);
  for (size_t first = 0, end = 1; end <= trials.count; end++) {
    const char *object = trials.items[first].test->object;
    if (end < trials.count && strcmp(trials.items[end].test->object, object) == 0) continue;
    add_suite(arena, root, trials.items + first, end - first);
    first = end;
  }
  xmlChar *xml = NULL;
  int length = 0;
  xmlDocDumpFormatMemoryEnc(document, &xml, &length, "UTF-8", 1);
  const char *text = arena_copy(arena, xml, (size_t)length);
  xmlFree(xml);
  xmlFreeDoc(document);
  return folder_create(path_folder(arena, path)) && file_write(path, text, (size_t)length);
}
