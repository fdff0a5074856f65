/* Completion. The name that is being typed is replaced by one that nothing has, and the line is
 * finished so that it parses. After a dot, the flow analysis then shows which objects that name is
 * sought in; elsewhere, the outline shows what is in scope. */
#include "check/chains.h"
#include "lsp/analysis.h"
#include "lsp/places.h"
#include "lsp/project.h"
#include "outline/spelling.h"
#include "parse/parse.h"
#include "program/library.h"
#include "support/path.h"
#include "xmir/names.h"

#define HOLE "eoc-hole"

enum { ITEM_METHOD = 2, ITEM_FIELD = 5, ITEM_CLASS = 7, ITEM_MODULE = 9 };

typedef struct Completion {
  Server *server;
  Document *document;
  const Edition *edition;
  Arena *arena;
  Position start; /* of the name that is being typed */
  int width;      /* up to the cursor */
  json_t *items;
  Map offered;
} Completion;

/* What is offered first is listed first. `definition` is NULL for a package. */
static void offer(Completion *completion, const char *name, const Definition *definition) {
  if (!spelling_length(name) || !spelling_is_public(name) || strstr(name, HOLE) ||
      map_get(&completion->offered, name) || (definition && definition->kind == DEFINITION_TEST))
    return;
  Arena *arena = completion->arena;
  map_put(&completion->offered, name, completion);
  int kind = !definition                                ? ITEM_MODULE
             : definition->kind != DEFINITION_FORMATION ? ITEM_FIELD
             : definition->owner->owner                 ? ITEM_METHOD
                                                        : ITEM_CLASS;
  json_t *item = json_pack(
      "{s:s, s:i, s:s, s:{s:o, s:s}}", "label", name, "kind", kind, "sortText",
      arena_printf(arena, "%05zu", json_array_size(completion->items)), "textEdit", "range",
      range_at(completion->server, completion->start, completion->width), "newText", name);
  if (definition)
    json_object_set(item, "detail",
                    wire_text(arena_printf(arena, "%s%s", definition_path(definition, NULL, arena),
                                           definition_voids(definition, arena))));
  if (definition && definition->comment)
    json_object_set(
        item, "documentation",
        json_pack("{s:s, s:o}", "kind", "markdown", "value", wire_text(definition->comment)));
  json_array_append(completion->items, item);
}

/* Packages */

static void offer_within(Completion *completion, const char *package, const char *object,
                         const Definition *definition) {
  const char *rest = name_within(object, package);
  if (!rest || !spelling_is_public(object)) return;
  if (strchr(rest, '.'))
    offer(completion, arena_strndup(completion->arena, rest, strcspn(rest, ".")), NULL);
  else if (definition)
    offer(completion, rest, definition);
}

static void offer_library(Completion *completion, const char *package) {
  Server *server = completion->server;
  Diagnostics ignored = {.arena = completion->arena};
  const char *folder =
      path_join(completion->arena, server->options.libraries, completion->edition->name);
  Shelf shelf = {server->library_sources, completion->edition, {.arena = completion->arena}};
  Library library;
  if (!library_open(&library, folder, &ignored)) return;
  FOR_EACH(name, library.names) {
    bool is_direct = strcmp(name_package(completion->arena, name), package) == 0;
    const Unit *unit = is_direct ? library_unit(&library, name, &ignored) : NULL;
    const Definition *definition =
        unit ? shelf_find(&shelf, element_position(unit->definition, unit->source), NULL) : NULL;
    offer_within(completion, package, name, definition && definition->comment ? definition : NULL);
  }
  library_close(&library);
}

static void offer_package(Completion *completion, Project *project, const char *package) {
  FOR_EACH(file, project->files) {
    if (*package && !strstr(file->source->text, package)) continue;
    const Outline *outline = project_outline(project, file);
    FOR_EACH(each, outline->file.members) {
      if (each->name)
        offer_within(completion, package,
                     name_join(completion->arena, outline->package, each->name), each);
    }
  }
  offer_library(completion, package);
}

/* The path before the dot may be a package, which is no object to the analysis. */
static void offer_after_path(Completion *completion, Project *project, const char *line,
                             const char *dot, const Word *hole) {
  const char *start = dot;
  while (start > line && (spelling_continues(start[-1]) || start[-1] == '.')) start--;
  Arena *arena = completion->arena;
  const char *home = completion->edition->home;
  const char *first = arena_strndup(arena, start, strcspn(start, "."));
  const char *rest = start + strlen(first) + (start + strlen(first) < dot);
  rest = arena_strndup(arena, rest, (size_t)(dot - rest));
  const char *package = strcmp(first, "Q") == 0    ? ""
                        : strcmp(first, "QQ") == 0 ? home
                                                   : name_join(arena, home, first);
  if (!*first || (hole && definition_in_scope(hole->definition, first))) return;
  offer_package(completion, project, *rest ? name_join(arena, package, rest) : package);
}

/* Attributes */

/* Of the library, only what has a comment is public, and the voids of a top-level object. */
static void offer_attributes(Completion *completion, Analysis *analysis, Project *project,
                             const Formation *formation) {
  if (!spelling_is_public(formation->module->unit->name)) return;
  for (size_t i = 0; i < formation->attributes.count; i++) {
    const Attribute *attribute = &formation->attributes.items[i];
    const Definition *definition = definition_of(analysis, attribute);
    if (!definition || definition->is_handle) continue;
    bool is_field = attribute->kind == ATTRIBUTE_VOID && !formation->outer;
    if (definition->comment || is_field || !is_in_library(analysis, definition))
      offer(completion, attribute->name->text, definition);
  }
  if (!formation->outer && edition_has_rule(completion->edition, RULE_MEMBERS))
    offer_package(completion, project, formation->path);
}

static void offer_reached(Completion *completion, Analysis *analysis, Project *project,
                          const Word *hole) {
  Table met = {0};
  FOR_EACH(expr, expressions_of(analysis, hole)) {
    FOR_EACH(use, analysis->uses[expr->id]) {
      FOR_EACH(link, chain_walk(analysis->graph, completion->arena, use->subject, NULL)) {
        const Formation *formation = object_formation(analysis->graph, link.object);
        void **seen = formation ? table_at(&met, completion->arena, formation->id + 1) : NULL;
        if (!seen || *seen) continue;
        *seen = completion;
        offer_attributes(completion, analysis, project, formation);
      }
    }
  }
}

static void offer_scope(Completion *completion, Project *project, const Outline *outline,
                        const Word *hole) {
  for (const Definition *scope = hole->definition; scope; scope = scope->owner) {
    FOR_EACH(member, scope->members) {
      if (member->name) offer(completion, member->name, member);
    }
  }
  FOR_EACH(word, outline->words) {
    if (word.role == WORD_ALIAS) offer(completion, word.name, NULL);
  }
  if (*outline->package && edition_has_rule(completion->edition, RULE_SIBLINGS))
    offer_package(completion, project, outline->package);
  offer_package(completion, project, completion->edition->home);
}

/* The text with the hole */

static int open_brackets(const char *text, const char *end) {
  int open = 0;
  for (bool is_quoted = false; text < end; text++) {
    if (*text == '"') is_quoted = !is_quoted;
    if (*text == '\\' && is_quoted) text++;
    if (!is_quoted) open += (*text == '(') - (*text == ')');
  }
  return open;
}

static bool has_error_on_line(const Completion *completion, const char *text) {
  Diagnostics faults = {.arena = completion->arena};
  Source source = {completion->document->draft.path, text, strlen(text)};
  xmlFreeDoc(parse_source(&source, completion->edition, &faults));
  FOR_EACH(fault, faults.messages) {
    if (fault.position.line == completion->start.line) return true;
  }
  return false;
}

/* Closes the brackets of the line, and gives it a name if it needs one. A dot follows a closing
 * bracket at the hole, since some editions refuse brackets that group nothing. */
static const char *text_with_hole(const Completion *completion, const char *text, const char *line,
                                  const char *name) {
  Arena *arena = completion->arena;
  const char *rest = name;
  while (spelling_continues(*rest)) rest++;
  const char *end = rest + strcspn(rest, "\n");
  bool is_closed = *rest == ')' && strchr(" \n", rest[1]);
  rest += is_closed;
  const char *arrow = strstr(arena_strndup(arena, rest, (size_t)(end - rest)), " >");
  const char *suffix = arrow ? end - strlen(arrow) : end;
  Text closed = {.arena = arena};
  text_printf(&closed, "%.*s" HOLE "%s%.*s", (int)(name - text), text, is_closed ? ").@" : "",
              (int)(suffix - rest), rest);
  for (int open = open_brackets(line, end); open > 0; open--) text_add(&closed, ").@");
  const char *plain = arena_printf(arena, "%s%s", text_string(&closed), suffix);
  if (arrow || !has_error_on_line(completion, plain)) return plain;
  return arena_printf(arena, "%s > " HOLE "-name%s", text_string(&closed), suffix);
}

static void complete(Completion *completion, const char *text, const char *line, const char *name) {
  Server *server = completion->server;
  Arena *arena = completion->arena;
  Project project = project_read(server, completion->document, arena);
  text = text_with_hole(completion, text, line, name);
  Source source = {completion->document->draft.path, text, strlen(text)};
  Position at = completion->start;
  const Outline *outline = outline_of(arena_copy(arena, &source, sizeof source), arena);
  const Word *hole = outline_word_at(outline, at.line, at.column);
  if (hole && hole->role == WORD_BARE) offer_scope(completion, &project, outline, hole);
  if (!hole || hole->role != WORD_ATTRIBUTE || name == line || name[-1] != '.') return;
  offer_after_path(completion, &project, line, name - 1, hole);
  Draft draft = {source.path, text, source.length, source_use_drafts(&draft)};
  Strings inputs = analysis_inputs(server, completion->document, arena);
  Analysis *analysis = analysis_open(server, completion->document, inputs, arena);
  source_use_drafts(draft.next);
  hole = outline_word_at(analysis->outline, at.line, at.column);
  if (hole && analysis->graph) offer_reached(completion, analysis, &project, hole);
  analysis_close(analysis);
}

json_t *on_completion(Server *server, Document *document, json_t *parameters) {
  Arena *arena = &server->scratch;
  Position cursor;
  const Source *source = source_read(document->draft.path, &(Diagnostics){.arena = arena});
  if (!cursor_of(server, document, parameters, &cursor) || !source) return NULL;
  SourceCursor place = source_start(source);
  while (place.offset < source->length &&
         (place.position.line < cursor.line ||
          (place.position.column < cursor.column && source->text[place.offset] != '\n')))
    source_advance(&place, place.offset + 1);
  const char *name = source->text + place.offset;
  while (name > source->text && spelling_continues(name[-1])) name--;
  const char *line = name;
  while (line > source->text && line[-1] != '\n') line--;
  Position start = source_position(source, (size_t)(name - source->text));
  Completion completion = {.server = server,
                           .document = document,
                           .edition = project_edition(server, document),
                           .arena = arena,
                           .start = start,
                           .width = cursor.column - start.column,
                           .items = json_array(),
                           .offered.arena = arena};
  if (!completion.width || spelling_length(name)) complete(&completion, source->text, line, name);
  return completion.items;
}
