/* A stylesheet blames the input with an xsl:message of the form `severity:line:pos:text`, which
 * becomes a diagnostic here. Anything else that libxslt says means that it gave up. */
#include "xmir/transform.h"

#include <libxml/xpathInternals.h>
#include <libxslt/transform.h>
#include <libxslt/variables.h>
#include <libxslt/xsltutils.h>
#include <limits.h>
#include <stdlib.h>

#include "support/files.h"
#include "support/path.h"
#include "support/text.h"
#include "xmir/keys.h"
#include "xmir/tree.h"

/* libxslt recurses on the C stack, and a tuple or chain nests as deep as it is long. This many
 * levels fit the stack that main() sets up, with room to spare. */
enum { TEMPLATE_DEPTH_LIMIT = 250000 };

static const struct {
  const char *prefix;
  Severity severity;
} severities[] = {
    {"error:", SEVERITY_ERROR},
    {"warning:", SEVERITY_WARNING},
    {"note:", SEVERITY_NOTE},
};

typedef struct Listener {
  const Transform *transform;
  xsltTransformContextPtr context;
  bool gave_up;
} Listener;

static void add_parameter(Transform *transform, const char *name, const char *value) {
  VECTOR_PUSH(transform->diagnostics->arena, transform->parameters, name);
  VECTOR_PUSH(transform->diagnostics->arena, transform->parameters, value);
}

static const char *from_root(Arena *arena, const char *path) {
  return *path ? arena_printf(arena, "Φ.%s", path) : "Φ";
}

/* The names of the EO files beside a source, each between two spaces. */
static const char *neighbours(Arena *arena, const Source *source) {
  Strings entries = {0};
  folder_list(arena, path_folder(arena, source->path), &entries);
  Text names = {.arena = arena};
  for (size_t i = 0; i < entries.count; i++) {
    if (path_has_extension(entries.items[i], ".eo"))
      text_printf(&names, " %s ", path_stem(arena, entries.items[i]));
  }
  return text_string(&names);
}

Transform transform_new(const Edition *edition, const Source *source, bool publishes,
                        Diagnostics *diagnostics) {
  Transform transform = {.edition = edition, .source = source, .diagnostics = diagnostics};
  add_parameter(&transform, "edition", edition->name);
  add_parameter(&transform, "home", from_root(diagnostics->arena, edition->home));
  if (edition->suite_meta) add_parameter(&transform, "suite-meta", edition->suite_meta);
  for (const Role *role = edition->roles; role->name; role++) {
    add_parameter(&transform, role->name, from_root(diagnostics->arena, role->object));
  }
  for (const char *const *rule = edition->rules; *rule; rule++)
    add_parameter(&transform, *rule, "yes");
  if (publishes && edition_has_rule(edition, RULE_SIBLINGS))
    add_parameter(&transform, "siblings", neighbours(diagnostics->arena, source));
  add_parameter(&transform, NULL, NULL);
  return transform;
}

bool transform_test(const Transform *transform, const char *xpath, xmlDocPtr document) {
  xmlXPathContextPtr context = xmlXPathNewContext(document);
  for (const char **pair = transform->parameters.items; *pair; pair += 2) {
    xmlXPathRegisterVariable(context, (const xmlChar *)pair[0], xmlXPathNewCString(pair[1]));
  }
  xmlXPathCompExprPtr expression = xmlXPathCompile((const xmlChar *)xpath);
  bool holds = xmlXPathCompiledEvalToBoolean(expression, context) != 0;
  xmlXPathFreeCompExpr(expression);
  xmlXPathFreeContext(context);
  return holds;
}

/* Reads a number, if there is one, and the colon after it. */
static int take_number(const char **text) {
  char *end = NULL;
  long number = strtol(*text, &end, 10);
  *text = end + (*end == ':');
  return (int)number;
}

static bool report_message(const Transform *transform, const char *message) {
  for (size_t i = 0; i < sizeof severities / sizeof *severities; i++) {
    size_t length = strlen(severities[i].prefix);
    if (strncmp(message, severities[i].prefix, length) != 0) continue;
    const char *text = message + length;
    Position position = {.source = transform->source};
    position.line = take_number(&text);
    position.column = take_number(&text) + 1;
    report(transform->diagnostics, severities[i].severity, position, "%s", text);
    return true;
  }
  return false;
}

static int number_of(const xmlNode *node, const char *attribute) {
  return tree_is(node, "o") ? tree_number(node, attribute) : 0;
}

static void report_giving_up(const Listener *listener) {
  xsltTransformContextPtr context = listener->context;
  Position position = {listener->transform->source, number_of(context->node, "line"),
                       number_of(context->node, "pos") + 1};
  report(listener->transform->diagnostics, SEVERITY_ERROR, position, "%s",
         context->depth >= context->maxTemplateDepth
             ? "this object nests too deeply, or is too long a tuple or chain"
             : "this object is too large for the XSLT processor");
}

__attribute__((format(printf, 2, 3))) static void hear(void *data, const char *format, ...) {
  Listener *listener = data;
  Text text = {.arena = listener->transform->diagnostics->arena};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&text, format, arguments);
  va_end(arguments);
  const char *message = text_string(&text);
  if (listener->gave_up || strcmp(message, "\n") == 0) return;
  if (report_message(listener->transform, message)) return;
  listener->gave_up = true;
  report_giving_up(listener);
}

xmlDocPtr transform_apply(const Transform *transform, xsltStylesheetPtr stylesheet,
                          xmlDocPtr document) {
  size_t errors = transform->diagnostics->errors;
  xsltTransformContextPtr context = xsltNewTransformContext(stylesheet, document);
  context->maxTemplateDepth = TEMPLATE_DEPTH_LIMIT;
  context->maxTemplateVars = INT_MAX;
  Arena scratch = {0};
  keys_offer(context, &scratch);
  Listener listener = {.transform = transform, .context = context};
  xsltSetTransformErrorFunc(context, &listener, hear);
  xsltSetGenericErrorFunc(&listener, hear);
  xsltQuoteUserParams(context, transform->parameters.items);
  xmlDocPtr result = xsltApplyStylesheetUser(stylesheet, document, NULL, NULL, NULL, context);
  if (!result && !listener.gave_up) report_giving_up(&listener);
  xsltSetGenericErrorFunc(NULL, NULL);
  xsltFreeTransformContext(context);
  arena_free(&scratch);
  if (transform->diagnostics->errors == errors) return result;
  xmlFreeDoc(result);
  return NULL;
}
