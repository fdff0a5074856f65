#include "xmir/keys.h"

#include <assert.h>
#include <libxml/xpathInternals.h>
#include <libxslt/extensions.h>
#include <libxslt/imports.h>

#include "support/map.h"

static const xsltKeyDef *definition_of(xsltStylesheetPtr stylesheet, const xmlChar *name) {
  for (;; stylesheet = xsltNextImport(stylesheet)) {
    assert(stylesheet && "the stylesheet has an xsl:key of each name that it asks for");
    for (const xsltKeyDef *key = stylesheet->keys; key; key = key->next)
      if (xmlStrEqual(key->name, name)) return key;
  }
}

static xmlXPathObjectPtr evaluate(xmlXPathContextPtr xpath, xmlXPathCompExprPtr expression,
                                  xmlNodePtr node) {
  xpath->node = node;
  xpath->doc = node->doc;
  xpath->contextSize = xpath->proximityPosition = 1;
  return xmlXPathCompiledEval(expression, xpath);
}

static void file_node(Map *index, xmlXPathContextPtr xpath, const xsltKeyDef *key,
                      xmlNodePtr node) {
  xmlXPathObjectPtr used = evaluate(xpath, key->usecomp, node);
  xmlChar *value = xmlXPathCastToString(used);
  if (*value && !map_get(index, (const char *)value)) map_put(index, (const char *)value, node);
  xmlFree(value);
  xmlXPathFreeObject(used);
}

/* This happens in the middle of another expression, whose place is put back afterwards. */
static Map *index_for(xsltTransformContextPtr context, const xsltKeyDef *key, Arena *arena) {
  Map *index = arena_copy(arena, &(Map){.arena = arena}, sizeof *index);
  xmlXPathContextPtr xpath = context->xpathCtxt;
  xmlXPathContext before = *xpath;
  xpath->namespaces = key->nsList;
  xpath->nsNr = key->nsNr;
  xmlXPathObjectPtr found = evaluate(xpath, key->comp, (xmlNodePtr)context->initialContextDoc);
  if (!found) context->state = XSLT_STATE_STOPPED;
  for (int i = 0; found && i < xmlXPathNodeSetGetLength(found->nodesetval); i++)
    file_node(index, xpath, key, found->nodesetval->nodeTab[i]);
  xmlXPathFreeObject(found);
  xpath->node = before.node;
  xpath->doc = before.doc;
  xpath->contextSize = before.contextSize;
  xpath->proximityPosition = before.proximityPosition;
  xpath->namespaces = before.namespaces;
  xpath->nsNr = before.nsNr;
  return index;
}

static void first(xmlXPathParserContextPtr parser, int count) {
  assert(count == 2);
  xsltTransformContextPtr context = xsltXPathGetTransformContext(parser);
  Map *indexes = context->_private;
  xmlChar *value = xmlXPathPopString(parser);
  xmlChar *name = xmlXPathPopString(parser);
  Map *index = map_get(indexes, (const char *)name);
  if (!index) {
    index = index_for(context, definition_of(context->style, name), indexes->arena);
    map_put(indexes, (const char *)name, index);
  }
  valuePush(parser, xmlXPathNewNodeSet(map_get(index, (const char *)value)));
  xmlFree(name);
  xmlFree(value);
}

void keys_offer(xsltTransformContextPtr context, Arena *arena) {
  context->_private = arena_copy(arena, &(Map){.arena = arena}, sizeof(Map));
  xsltRegisterExtFunction(context, (const xmlChar *)"first", (const xmlChar *)"urn:eoc", first);
}
