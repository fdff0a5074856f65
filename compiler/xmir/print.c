#include <libxml/xmlsave.h>

#include "xmir/document.h"
#include "xmir/tree.h"

static void make_printable(xmlNodePtr node) {
  if (!node || node->type != XML_TEXT_NODE) return;
  Arena scratch = {0};
  const char *text = (const char *)node->content;
  const char *printable = tree_printable(&scratch, text, strlen(text));
  if (strcmp(printable, text) != 0) tree_set_text(node, printable);
  arena_free(&scratch);
}

static int write_to(void *stream, const char *data, int length) {
  /* A failure stays in the stream; told of it, libxml2 would print a message of its own. */
  (void)fwrite(data, 1, (size_t)length, stream);
  return length;
}

bool xmir_print(xmlDocPtr document, FILE *stream) {
  xmlNodePtr root = xmlDocGetRootElement(document);
  for (xmlNodePtr node = root; node; node = tree_next(node, root)) {
    make_printable(node);
    if (node->type != XML_ELEMENT_NODE) continue;
    for (xmlAttrPtr each = node->properties; each; each = each->next) {
      make_printable(each->children);
    }
  }
  xmlSaveCtxtPtr output = xmlSaveToIO(write_to, NULL, stream, "UTF-8", XML_SAVE_FORMAT);
  if (!output) return false;
  xmlSaveDoc(output, document);
  xmlSaveClose(output);
  return fflush(stream) == 0 && !ferror(stream);
}
