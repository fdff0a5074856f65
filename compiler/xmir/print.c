#include <libxml/chvalid.h>
#include <libxml/xmlsave.h>

#include "source/utf8.h"
#include "xmir/document.h"
#include "xmir/tree.h"

/* EO text may hold control characters that XML has no way to write. They become U+FFFD. */
static void make_printable(xmlNodePtr node) {
  if (!node || node->type != XML_TEXT_NODE) return;
  Arena arena = {0};
  Text printable = {.arena = &arena};
  const char *text = (const char *)node->content;
  const char *kept = text;
  const char *end = text + strlen(text);
  while (text < end) {
    uint32_t character = 0;
    size_t size = utf8_decode(text, (size_t)(end - text), &character);
    const char *next = text + (size ? size : 1);
    if (!size || !xmlIsCharQ(character)) {
      text_append(&printable, kept, (size_t)(text - kept));
      utf8_append(&printable, 0xFFFD);
      kept = next;
    }
    text = next;
  }
  if (printable.length) {
    text_add(&printable, kept);
    xmlNodeSetContent(node, (const xmlChar *)text_string(&printable));
  }
  arena_free(&arena);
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
