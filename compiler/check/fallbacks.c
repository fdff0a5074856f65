/* Applying a void to a message is the way to offer the caller a fallback, and so is passing it on
 * as one. A void that is given as it is has to be marked by its name, as all of the library's are.
 */
#include "check/fallbacks.h"

#include <string.h>

#include "check/values.h"

static void **mark_of(Fallbacks *fallbacks, const void *what) {
  return table_at(&fallbacks->marked, fallbacks->graph->arena, (uintptr_t)what);
}

static bool is_named_so(const Attribute *attribute) {
  return attribute->is_optional || strcmp(attribute->label, "fallback") == 0;
}

/* Returns whether that is news. */
static bool mark_read(Fallbacks *fallbacks, const Expr *read) {
  if (*mark_of(fallbacks, read)) return false;
  *mark_of(fallbacks, read) = fallbacks->graph;
  if (read->attribute) *mark_of(fallbacks, read->attribute) = fallbacks->graph;
  return true;
}

static bool mark_arguments(Fallbacks *fallbacks, const Object *copy) {
  const Formation *formation = copy->is.formation;
  bool has_news = false;
  for (size_t i = 0; i < formation->voids; i++) {
    const Attribute *filled = &formation->attributes.items[i];
    const Expr *argument = argument_for(copy, filled);
    if (argument && !expr_is_standard(argument) &&
        (is_named_so(filled) || *mark_of(fallbacks, filled)))
      has_news |= mark_read(fallbacks, argument);
  }
  return has_news;
}

Fallbacks fallbacks_find(Graph *graph) {
  Fallbacks fallbacks = {.graph = graph};
  for (size_t i = 0; graph->bottom && i < graph->ir->expressions.count; i++) {
    const Expr *expr = graph->ir->expressions.items[i];
    if (expr->kind == EXPR_APPLY && expr->count == 1 && !expr_is_standard(expr))
      mark_read(&fallbacks, expr->subject);
  }
  for (bool has_news = graph->bottom; has_news;) {
    has_news = false;
    FOR_EACH(object, graph->objects) {
      if (object_is_copy(object)) has_news |= mark_arguments(&fallbacks, object);
    }
  }
  return fallbacks;
}

bool reads_fallback(Fallbacks *fallbacks, const Use *use) {
  return is_named_so(use->attribute) || (use->place.expr && *mark_of(fallbacks, use->place.expr));
}
