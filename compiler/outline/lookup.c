/* Questions to an outline. */
#include "outline/outline.h"
#include "outline/spelling.h"
#include "support/text.h"
#include "xmir/core.h"
#include "xmir/names.h"

const Word *outline_word_at(const Outline *outline, int line, int column) {
  for (size_t i = 0; i < outline->words.count; i++) {
    const Word *word = &outline->words.items[i];
    int start = word->position.column;
    if (word->position.line == line && column >= start &&
        column <= start + spelling_width(word->name))
      return word;
  }
  return NULL;
}

static bool is_called(const Definition *definition, const char *name) {
  if (!name) return definition->kind != DEFINITION_VOID;
  if (spelling_is(name, definition->name)) return true;
  return definition->is_handle && strstr(name, CACTUS);
}

/* A name follows its object, so the nearest one that is not before the place is meant. */
const Definition *outline_find(const Outline *outline, int line, int column, const char *name) {
  const Definition *best = NULL;
  FOR_EACH(each, outline->named) {
    Position at = each->position;
    if (line < each->start.line || line > at.line || (line == at.line && column > at.column) ||
        !is_called(each, name))
      continue;
    if (!best || at.column < best->position.column) best = each;
  }
  return best;
}

const Definition *definition_member(const Definition *owner, const char *name) {
  FOR_EACH(member, owner->members) {
    if (member->name && strcmp(member->name, name) == 0) return member;
  }
  return NULL;
}

const Definition *definition_in_scope(const Definition *scope, const char *name) {
  const Definition *found = NULL;
  for (; scope && !found; scope = scope->owner) found = definition_member(scope, name);
  return found;
}

const char *definition_path(const Definition *definition, const char *package, Arena *arena) {
  if (!definition->owner) return package ? package : "";
  const char *outer = definition_path(definition->owner, package, arena);
  return definition->name ? name_join(arena, outer, definition->name) : outer;
}

const char *definition_voids(const Definition *definition, Arena *arena) {
  Text text = {.arena = arena};
  FOR_EACH(member, definition->members) {
    if (member->kind == DEFINITION_VOID && spelling_is_public(member->name))
      text_printf(&text, " %s%s", member->name, member->is_vararg ? "..." : "");
  }
  return text_string(&text);
}
