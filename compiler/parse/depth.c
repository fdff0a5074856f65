#include "parse/depth.h"

#include "xmir/tree.h"

/* The last method of a chain and the last item of a tuple end up outermost, so the walk goes
 * backwards. */
static xmlNodePtr find_too_deep(xmlNodePtr parent, int depth) {
  bool is_tuple = tree_attribute(parent, "star") || tree_attribute(parent, "before-star");
  int methods = 0;
  int items = 0;
  for (xmlNodePtr child = parent->last; child; child = child->prev) {
    if (!tree_is(child, "o")) continue;
    int level = depth + 1 + methods + items;
    if (level > MAX_OBJECT_DEPTH) return is_tuple ? parent : child;
    xmlNodePtr found = find_too_deep(child, level);
    if (found) return is_tuple && items > MAX_OBJECT_DEPTH / 2 ? parent : found;
    methods = tree_attribute(child, "method") ? methods + 1 : 0;
    if (is_tuple && !methods) items++;
  }
  return NULL;
}

void check_depth(xmlDocPtr document, const Source *source, Diagnostics *diagnostics) {
  xmlNodePtr found = find_too_deep(xmlDocGetRootElement(document), 0);
  if (!found) return;
  Position position = {source, tree_number(found, "line"), tree_number(found, "pos") + 1};
  report_too_deep(position, diagnostics);
}

void report_too_deep(Position position, Diagnostics *diagnostics) {
  report(diagnostics, SEVERITY_ERROR, position,
         "objects nest deeper than the limit of %d levels; each method of a chain and each item "
         "of a tuple counts as one",
         MAX_OBJECT_DEPTH);
}
