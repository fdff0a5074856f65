#include "program/suite.h"

#include "support/path.h"
#include "xmir/names.h"
#include "xmir/tree.h"

static xmlNodePtr find_meta(xmlNodePtr metas, const char *head) {
  for (xmlNodePtr meta = xmlFirstElementChild(metas); meta; meta = xmlNextElementSibling(meta)) {
    if (strcmp(tree_text(tree_child(meta, "head")), head) == 0) return meta;
  }
  return NULL;
}

/* The stem of the path, made a name of EO. */
static const char *name_after(const char *path, Arena *arena) {
  const char *stem = path_stem(arena, path);
  char *name = arena_printf(arena, "%s%s", *stem >= 'a' && *stem <= 'z' ? "" : "suite-", stem);
  static const char PLAIN[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
  for (char *at = name + strspn(name, PLAIN); *at; at += strspn(at, PLAIN)) *at++ = '-';
  return name;
}

static void set_text(xmlNodePtr meta, const char *name, const char *text) {
  xmlNodePtr child = tree_child(meta, name);
  tree_set_text(child ? child : tree_add(meta, name, NULL), text);
}

bool suite_is_marked(xmlDocPtr document, const char *head) {
  return find_meta(tree_child(xmlDocGetRootElement(document), "metas"), head) != NULL;
}

void suite_enclose(xmlDocPtr document, const char *head, const char *path, Arena *arena) {
  xmlNodePtr metas = tree_child(xmlDocGetRootElement(document), "metas");
  xmlNodePtr meta = find_meta(metas, "package");
  const char *package = meta ? tree_text(tree_child(meta, "tail")) : "";
  package = name_join(arena, package, name_after(path, arena));
  if (!meta) meta = xmlAddChild(metas, xmlCopyNode(find_meta(metas, head), 1));
  set_text(meta, "head", "package");
  set_text(meta, "tail", package);
  set_text(meta, "part", package);
}
