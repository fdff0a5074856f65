/* Hover: the voids of what a name means, its comment, and what can arrive in it. */
#include "lsp/analysis.h"
#include "lsp/places.h"
#include "outline/spelling.h"

enum { MOST_MEANINGS = 5 };

/* A member has a copy of each attribute in its object, so there may be several to choose from. */
static void add_type(Text *text, Analysis *analysis, const Definition *definition) {
  const char *type = NULL;
  bool is_listed = false;
  FOR_EACH(each, analysis->types) {
    Position at = each.attribute->position;
    if (at.line < definition->start.line || at.line > definition->position.line ||
        definition_of(analysis, each.attribute) != definition)
      continue;
    is_listed = true;
    if (each.type && (!type || strcmp(type, "?") == 0)) type = each.type;
  }
  if (!is_listed) return;
  if (!type)
    text_add(text, "\n\nNothing reads it.");
  else if (strcmp(type, "never") == 0)
    text_add(text, "\n\nNo object arrives in it.");
  else if (strcmp(type, "?") == 0)
    text_add(text, "\n\nIt can hold any object.");
  else
    text_printf(text, "\n\nIt holds `%s`.", type);
}

static void add_meaning(Text *text, Analysis *analysis, const Definition *definition) {
  Arena *arena = text->arena;
  const char *path = definition_path(definition, NULL, arena);
  const char *voids = definition_voids(definition, arena);
  text_add(text, text->length ? "\n\n---\n\n```eo\n" : "```eo\n");
  if (definition->kind == DEFINITION_VOID) text_add(text, "? > ");
  if (definition->kind == DEFINITION_TEST) text_add(text, "[] +> ");
  if (definition->kind == DEFINITION_FORMATION) text_printf(text, "[%s] > ", voids + !!*voids);
  text_printf(text, "%s\n```", path);
  if (definition->comment) text_printf(text, "\n\n%s", definition->comment);
  add_type(text, analysis, definition);
}

json_t *on_hover(Server *server, Document *document, json_t *parameters) {
  Analysis *analysis = analysis_recall(server, document);
  const Word *word = word_under_cursor(server, analysis, parameters);
  if (!word) return NULL;
  Definitions meanings = meanings_of(analysis, word);
  Text text = {.arena = &server->scratch};
  for (size_t i = 0; i < meanings.count && i < MOST_MEANINGS; i++)
    add_meaning(&text, analysis, meanings.items[i]);
  if (meanings.count > MOST_MEANINGS)
    text_printf(&text, "\n\nIt may also mean %zu others.", meanings.count - MOST_MEANINGS);
  if (!meanings.count) return NULL;
  return json_pack("{s:{s:s, s:o}, s:o}", "contents", "kind", "markdown", "value",
                   wire_text(text_string(&text)), "range",
                   range_at(server, word->position, spelling_width(word->name)));
}
