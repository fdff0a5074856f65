#include "xmir/stylesheets.h"

#include <assert.h>
#include <libexslt/exslt.h>
#include <libxml/parser.h>
#include <libxslt/documents.h>
#include <stdbool.h>
#include <string.h>

/* libxslt compares names by address, so an import has to share the `names` of its importer. */
static xmlDocPtr parse_embedded(const char *path, xmlDictPtr names) {
  const StylesheetFile *file = stylesheet_files;
  while (file->path && strcmp(file->path, path) != 0) file++;
  if (!file->path) return NULL;
  xmlParserCtxtPtr parser = xmlNewParserCtxt();
  if (names) {
    xmlDictFree(parser->dict);
    parser->dict = names;
    xmlDictReference(names);
  }
  xmlDocPtr document = xmlCtxtReadDoc(parser, file->text, path, NULL, XML_PARSE_NONET);
  xmlFreeParserCtxt(parser);
  return document;
}

/* Stands in for the loader of libxslt, so that no pass can reach a file or the network. */
static xmlDocPtr load(const xmlChar *uri, xmlDictPtr names, int options, void *context,
                      xsltLoadType type) {
  (void)options;
  (void)context;
  (void)type;
  return parse_embedded((const char *)uri, names);
}

xsltStylesheetPtr stylesheet_compile(const char *path) {
  static bool ready;
  if (!ready) {
    exsltStrRegister();
    exsltMathRegister();
    xsltSetLoaderFunc(load);
    ready = true;
  }
  xsltStylesheetPtr stylesheet = xsltParseStylesheetDoc(parse_embedded(path, NULL));
  assert(stylesheet && stylesheet->errors == 0);
  return stylesheet;
}
