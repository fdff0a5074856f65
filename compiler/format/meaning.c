#include "format/meaning.h"

#include <string.h>

#include "support/text.h"
#include "xmir/core.h"
#include "xmir/tree.h"

static bool is_named(const xmlChar *name, const char *wanted) {
  return strcmp((const char *)name, wanted) == 0;
}

/* Comments may have been joined, so the breaks between their lines do not count. */
static void add_comments(Text *essence, xmlNodePtr comments) {
  for (xmlNodePtr each = xmlFirstElementChild(comments); each; each = xmlNextElementSibling(each)) {
    for (const char *at = tree_text(each); *at; at++) {
      if (at[0] == '\\' && at[1] == 'n')
        at++;
      else
        text_append(essence, at, 1);
    }
  }
}

/* A name that the parser makes up holds a position after its cactus. */
static void add_attribute(Text *essence, xmlNodePtr element, const xmlChar *name) {
  if (is_named(name, "line") || is_named(name, "pos")) return;
  const char *value = tree_attribute(element, (const char *)name);
  const char *cactus = is_named(name, "name") ? strstr(value, CACTUS) : NULL;
  text_printf(essence, " %s=%.*s\n", name, (int)(cactus ? (size_t)(cactus - value) : strlen(value)),
              value);
}

static void add_node(Text *essence, xmlNodePtr node) {
  if (node->type != XML_ELEMENT_NODE) {
    text_add(essence, (const char *)node->content);
  } else if (is_named(node->name, "comments")) {
    add_comments(essence, node);
  } else if (!is_named(node->name, "listing")) {
    text_printf(essence, "<%s", node->name);
    for (xmlAttrPtr each = node->properties; each; each = each->next)
      add_attribute(essence, node, each->name);
    for (xmlNodePtr child = node->children; child; child = child->next) add_node(essence, child);
    text_add(essence, ">");
  }
}

bool have_same_meaning(xmlDocPtr before, xmlDocPtr after, Arena *arena) {
  Text first = {.arena = arena}, second = {.arena = arena};
  add_node(&first, xmlDocGetRootElement(before));
  add_node(&second, xmlDocGetRootElement(after));
  return strcmp(text_string(&first), text_string(&second)) == 0;
}
