/* Published XMIR from a file: XML without a DTD, then the errors that its maker recorded in it,
 * then its shape. */
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <limits.h>

#include "support/text.h"
#include "xmir/document.h"
#include "xmir/shape.h"
#include "xmir/tree.h"

#if LIBXML_VERSION >= 21200
typedef const xmlError *XmlErrorArgument;
#else
typedef xmlError *XmlErrorArgument;
#endif

typedef struct Reading {
  const Source *file;
  Diagnostics *diagnostics;
  bool failed;
} Reading;

static const struct {
  const char *escape;
  char character;
} escapes[] = {
    {"&amp;", '&'},  {"&lt;", '<'},    {"&gt;", '>'},
    {"&quot;", '"'}, {"&apos;", '\''}, {"&#39;", '\''},
};

static const char TOO_DEEP[] = "objects nest too deeply";

/* What follows the first fault in XML is noise, so only that one is reported. */
static void fail(Reading *reading, int line, int column, const char *what, const char *detail) {
  if (reading->failed) return;
  reading->failed = true;
  report(reading->diagnostics, SEVERITY_ERROR, (Position){reading->file, line, column}, "%s: %.*s",
         what, (int)strcspn(detail, "\n"), detail);
}

static void on_error(void *data, XmlErrorArgument error) {
  xmlParserCtxtPtr parser = data;
  if (error->level < XML_ERR_ERROR) return;
  if (parser->nameNr >= XML_DEPTH_LIMIT && error->message && strstr(error->message, "depth")) {
    fail(parser->_private, error->line, 1, "not valid XMIR", TOO_DEEP);
    return;
  }
  fail(parser->_private, error->line, error->int2 > 0 ? error->int2 : 1, "not well-formed XML",
       error->message ? error->message : "no reason given");
}

/* Entities and outside files can only be declared after this point, so parsing ends here. */
static void on_doctype(void *data, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id) {
  (void)name;
  (void)public_id;
  (void)system_id;
  xmlParserCtxtPtr parser = data;
  fail(parser->_private, xmlSAX2GetLineNumber(parser), 1, "not valid XMIR",
       "it cannot have a DOCTYPE");
  xmlStopParser(parser);
}

static void on_element(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                       int namespace_count, const xmlChar **namespaces, int attribute_count,
                       int defaulted_count, const xmlChar **attributes) {
  xmlParserCtxtPtr parser = data;
  if (parser->nameNr > SHAPE_DEPTH_LIMIT) {
    fail(parser->_private, xmlSAX2GetLineNumber(parser), 1, "not valid XMIR", TOO_DEEP);
    xmlStopParser(parser);
    return;
  }
  xmlSAX2StartElementNs(parser, name, prefix, uri, namespace_count, namespaces, attribute_count,
                        defaulted_count, attributes);
  if (parser->node) shape_set_line(parser->node, xmlSAX2GetLineNumber(parser));
}

static xmlDocPtr parse_xml(Reading *reading) {
  const Source *file = reading->file;
  xmlParserCtxtPtr parser = file->length <= INT_MAX ? xmlNewParserCtxt() : NULL;
  if (!parser) {
    fail(reading, 0, 0, "cannot read XMIR", "the file is too large");
    return NULL;
  }
  parser->_private = reading;
  parser->sax->serror = on_error;
  parser->sax->internalSubset = on_doctype;
  parser->sax->startElementNs = on_element;
  int options = XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_NOCDATA | XML_PARSE_IGNORE_ENC |
                XML_PARSE_NOBLANKS;
  xmlDocPtr document =
      xmlCtxtReadMemory(parser, file->text, (int)file->length, NULL, "UTF-8", options);
  xmlFreeParserCtxt(parser);
  if (!document) fail(reading, 1, 1, "not well-formed XML", "there is no element");
  return document;
}

static char *text_of(Arena *arena, const xmlNode *element) {
  xmlChar *content = xmlNodeGetContent(element);
  char *text = arena_strdup(arena, content ? (const char *)content : "");
  xmlFree(content);
  return text;
}

/* Returns the length of the escape that starts the text, or 1 for a plain character. */
static size_t read_escaped(const char *text, char *character) {
  *character = *text;
  for (size_t i = 0; *text == '&' && i < sizeof escapes / sizeof *escapes; i++) {
    size_t length = strlen(escapes[i].escape);
    if (strncmp(text, escapes[i].escape, length) != 0) continue;
    *character = escapes[i].character;
    return length;
  }
  return 1;
}

static void unescape(char *text) {
  char *end = text;
  while (*text) {
    char character = 0;
    text += read_escaped(text, &character);
    *end++ = character;
  }
  *end = '\0';
}

static const Source *origin_of(const xmlNode *object, const Source *file, Arena *arena) {
  xmlNodePtr top = tree_child(object, "o");
  if (top && !tree_attribute(top, "line")) return file;
  Source *origin = ARENA_NEW(arena, Source);
  origin->path = file->path;
  xmlNodePtr listing = tree_child(object, "listing");
  if (!listing) return origin;
  char *text = text_of(arena, listing);
  /* The reference escapes its listing twice. */
  const char *author = tree_attribute(object, "author");
  if (author && strcmp(author, "eo-parser") == 0) unescape(text);
  origin->text = text;
  origin->length = strlen(text);
  return origin;
}

/* A tool that met an error may have left a wrong tree, so its error is ours. */
static bool check_recorded_errors(const xmlNode *object, const Source *origin,
                                  Diagnostics *diagnostics) {
  size_t errors = diagnostics->errors;
  for (xmlNodePtr error = tree_child(tree_child(object, "errors"), "error"); error;
       error = error->next) {
    if (!tree_is(error, "error")) continue;
    const char *severity = tree_attribute(error, "severity");
    if (severity && strcmp(severity, "warning") == 0) continue;
    int line = tree_number(error, "line");
    const char *text = text_of(diagnostics->arena, error);
    Position position = {origin, line > 0 ? line : 0, 1};
    report(diagnostics, SEVERITY_ERROR, position, "the XMIR records an error: %.*s",
           (int)strcspn(text, "\n"), text);
  }
  return diagnostics->errors == errors;
}

xmlDocPtr xmir_read(const Source *file, const Source **origin, Diagnostics *diagnostics) {
  *origin = file;
  Reading reading = {.file = file, .diagnostics = diagnostics};
  xmlDocPtr document = parse_xml(&reading);
  xmlNodePtr object = xmlDocGetRootElement(document);
  if (!tree_is(object, "object"))
    fail(&reading, object ? shape_line(object) : 1, 1, "not valid XMIR",
         "the root must be <object>");
  if (!reading.failed) {
    *origin = origin_of(object, file, diagnostics->arena);
    if (check_recorded_errors(object, *origin, diagnostics) &&
        shape_check(object, file, diagnostics)) {
      return document;
    }
  }
  xmlFreeDoc(document);
  return NULL;
}
