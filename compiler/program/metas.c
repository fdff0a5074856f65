#include "program/metas.h"

#include <string.h>

static const char *find_from(const char *text, const char *head) {
  size_t length = strlen(head);
  for (text += strspn(text, " \n"); *text == '+' || *text == '#'; text += strspn(text, " \n")) {
    if (*text == '+' && strncmp(text + 1, head, length) == 0 && strchr(" \n", text[1 + length]))
      return text + 1 + length + strspn(text + 1 + length, " ");
    text += strcspn(text, "\n");
  }
  return NULL;
}

const char *meta_find(const Source *source, const char *head) {
  return find_from(source->text, head);
}

/* The release that follows `label` in the text before the first of `ends`. */
static Clue clue_after(const Source *source, const char *text, const char *ends, const char *label,
                       Arena *arena) {
  const char *part = arena_strndup(arena, text, strcspn(text, ends));
  const char *found = strstr(part, label);
  if (!found) return (Clue){0};
  found += strlen(label);
  return (Clue){release_read(arena_strndup(arena, found, strspn(found, "0123456789."))),
                source_position(source, (size_t)(text - source->text + (found - part)))};
}

Clue clue_of(const Source *source, bool is_xmir, Arena *arena) {
  const char *root = is_xmir ? strstr(source->text, "<object") : NULL;
  if (is_xmir) return root ? clue_after(source, root, ">", " version=\"", arena) : (Clue){0};
  for (const char *rt = meta_find(source, "rt"); rt; rt = find_from(rt + strcspn(rt, "\n"), "rt")) {
    Clue clue = clue_after(source, rt, "\n", "org.eolang:eo-runtime:", arena);
    if (clue.release) return clue;
  }
  for (size_t i = 0; edition_at(i); i++) {
    const char *head = edition_at(i)->suite_meta;
    const char *meta = head ? meta_find(source, head) : NULL;
    if (meta)
      return (Clue){edition_at(i)->last, source_position(source, (size_t)(meta - source->text))};
  }
  return (Clue){0};
}
