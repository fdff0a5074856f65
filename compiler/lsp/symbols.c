/* The symbols of a document and of the workspace. They need only outlines. */
#include <ctype.h>

#include "lsp/places.h"
#include "lsp/project.h"
#include "outline/spelling.h"

enum { MOST_SYMBOLS = 1000 };

/* The protocol's numbers for a field, a variable, a class and a function. */
static const int KINDS[] = {[DEFINITION_BOUND] = 8,
                            [DEFINITION_VOID] = 13,
                            [DEFINITION_FORMATION] = 5,
                            [DEFINITION_TEST] = 12};

static json_t *whole_range(Server *server, const Definition *definition) {
  if (definition->kind == DEFINITION_VOID &&
      definition->start.column == definition->position.column)
    return range_at(server, definition->position, spelling_width(definition->name));
  return range_to_line(server, definition->start, definition->last_line);
}

/* What is in a formation without a name is shown in the one around it. */
static json_t *add_nested(Server *server, json_t *list, const Definition *owner) {
  FOR_EACH(member, owner->members) {
    if (!member->name) {
      add_nested(server, list, member);
      continue;
    }
    const char *voids = definition_voids(member, &server->scratch);
    json_array_append(list,
                      json_pack("{s:s, s:s, s:i, s:o, s:o, s:o}", "name", member->name, "detail",
                                voids + !!*voids, "kind", KINDS[member->kind], "range",
                                whole_range(server, member), "selectionRange",
                                range_at(server, member->position, spelling_width(member->name)),
                                "children", add_nested(server, json_array(), member)));
  }
  return list;
}

static json_t *flat_symbol(Server *server, const Outline *outline, const Definition *definition) {
  return json_pack(
      "{s:s, s:i, s:o, s:s}", "name", definition->name, "kind", KINDS[definition->kind], "location",
      location_of(server, definition->position, whole_range(server, definition)), "containerName",
      definition_path(definition->owner, outline->package, &server->scratch));
}

json_t *on_symbols(Server *server, Document *document, json_t *parameters) {
  (void)parameters;
  Arena *arena = &server->scratch;
  const Outline *outline =
      outline_of(source_read(document->draft.path, &(Diagnostics){.arena = arena}), arena);
  json_t *list = json_array();
  if (server->nests_symbols) return add_nested(server, list, &outline->file);
  FOR_EACH(each, outline->named) json_array_append(list, flat_symbol(server, outline, each));
  return list;
}

/* Whether the name has the letters of the query in order. */
static bool matches(const char *name, const char *query) {
  for (; *name && *query; name++)
    query += tolower((unsigned char)*name) == tolower((unsigned char)*query);
  return !*query;
}

json_t *on_workspace_symbols(Server *server, Document *document, json_t *parameters) {
  (void)document;
  const char *query = json_string_value(wire_get(parameters, "query"));
  if (!query) return refuse(server, ERROR_PARAMETERS, "the request has no query");
  Project project = project_read(server, NULL, &server->scratch);
  json_t *list = json_array();
  FOR_EACH(file, project.files) {
    if (json_array_size(list) >= MOST_SYMBOLS) continue;
    const Outline *outline = project_outline(&project, file);
    FOR_EACH(each, outline->named) {
      if (each->kind != DEFINITION_VOID && spelling_length(each->name) &&
          matches(each->name, query))
        json_array_append(list, flat_symbol(server, outline, each));
    }
  }
  return list;
}
