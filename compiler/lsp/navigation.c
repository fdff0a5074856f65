/* Going to a definition, and finding its references. */
#include "lsp/analysis.h"
#include "lsp/places.h"
#include "outline/spelling.h"

static json_t *location_of_name(Server *server, Position position, const char *name) {
  return location_of(server, position, range_at(server, position, spelling_width(name)));
}

json_t *on_definition(Server *server, Document *document, json_t *parameters) {
  Analysis *analysis = analysis_recall(server, document);
  const Word *word = word_under_cursor(server, analysis, parameters);
  if (!word) return NULL;
  json_t *locations = json_array();
  FOR_EACH(each, meanings_of(analysis, word)) {
    json_array_append(locations, location_of_name(server, each->position, each->name));
  }
  return locations;
}

static bool refers_to(Analysis *analysis, const Word *word, Definitions wanted) {
  if (word->role == WORD_DEFINES) return false;
  bool may_be_alias = word->role == WORD_BARE && !definition_in_scope(word->definition, word->name);
  if (!may_be_alias && strcmp(word->name, wanted.items[0]->name) != 0 &&
      !is_in_library(analysis, wanted.items[0]))
    return false;
  FOR_EACH(each, meanings_of(analysis, word)) {
    if (definitions_have(wanted, each)) return true;
  }
  return false;
}

static json_t *find_references(Server *server, Analysis *analysis, json_t *parameters) {
  const Word *asked = word_under_cursor(server, analysis, parameters);
  Definitions wanted = asked ? meanings_of(analysis, asked) : (Definitions){0};
  json_t *locations = json_array();
  if (!wanted.count) return locations;
  FOR_EACH(each, wanted) {
    if (json_is_true(wire_get(parameters, "context.includeDeclaration")))
      json_array_append(locations, location_of_name(server, each->position, each->name));
  }
  FOR_EACH(outline, analysis->outlines) {
    FOR_EACH(word, outline->words) {
      if (refers_to(analysis, &word, wanted))
        json_array_append(locations, location_of_name(server, word.position, word.name));
    }
  }
  return locations;
}

json_t *on_references(Server *server, Document *document, json_t *parameters) {
  Analysis *wide = analysis_widen(server, document, parameters);
  if (!wide) return NULL;
  json_t *locations = find_references(server, wide, parameters);
  analysis_close(wide);
  return locations;
}
