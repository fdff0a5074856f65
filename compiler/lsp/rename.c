/* Renaming. Attributes that one dispatch may reach are renamed together. The program is then
 * analysed again with the new name, and the rename is refused unless every word still means what it
 * did, which covers clashes and shadowing without a rule for either. */
#include "lsp/analysis.h"
#include "lsp/places.h"
#include "outline/spelling.h"
#include "support/files.h"
#include "support/path.h"

enum { MESSAGE_WARNING = 2, MOST_DOUBTS = 5 };

typedef VECTOR(const Word *) Words;

typedef struct Renaming {
  Server *server;
  Analysis *analysis;
  const char *old, *new;
  Definitions group;
  Words changed;
  Words doubtful; /* of the same name, on objects that are not known */
} Renaming;

static const char *place_of(Position at, Arena *arena) {
  return arena_printf(arena, "%s:%d:%d", path_name(at.source->path), at.line, at.column);
}

/* Returns whether the group has grown. */
static bool join(Renaming *renaming, const Word *word) {
  Arena *arena = &renaming->server->scratch;
  Definitions meanings = meanings_of(renaming->analysis, word);
  if (!meanings.count) VECTOR_PUSH(arena, renaming->doubtful, word);
  bool belongs = false;
  FOR_EACH(each, meanings) belongs |= definitions_have(renaming->group, each);
  if (!belongs) return false;
  VECTOR_PUSH(arena, renaming->changed, word);
  size_t count = renaming->group.count;
  FOR_EACH(each, meanings) {
    if (!definitions_have(renaming->group, each)) VECTOR_PUSH(arena, renaming->group, each);
  }
  return renaming->group.count > count;
}

static void gather(Renaming *renaming) {
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    renaming->changed.count = renaming->doubtful.count = 0;
    FOR_EACH(outline, renaming->analysis->outlines) {
      for (size_t i = 0; i < outline->words.count; i++)
        if (strcmp(outline->words.items[i].name, renaming->old) == 0)
          has_grown |= join(renaming, &outline->words.items[i]);
    }
  }
}

static bool holds_atom(const Definition *definition) {
  FOR_EACH(member, definition->members) {
    if (holds_atom(member)) return true;
  }
  return definition->is_atom;
}

/* Why a definition must keep its name, or NULL. */
static const char *obstacle(const Analysis *analysis, const Definition *definition) {
  if (is_in_library(analysis, definition)) return "it is part of the standard library";
  if (holds_atom(definition) || (definition->kind == DEFINITION_VOID && definition->owner->is_atom))
    return "the C code of an atom depends on its name";
  return NULL;
}

static bool may_rename(Server *server, const Analysis *analysis, Definitions group,
                       const char *name) {
  if (!group.count) refuse(server, ERROR_REFUSED, "it is not known what `%s` means here", name);
  FOR_EACH(each, group) {
    const char *reason = obstacle(analysis, each);
    if (!reason && strcmp(each->name, name) != 0) reason = "this is only an alias for it";
    if (reason)
      refuse(server, ERROR_REFUSED, "`%s` cannot be renamed: %s",
             definition_path(each, NULL, &server->scratch), reason);
  }
  return !server->error;
}

/* A mended line may have held the name. */
static bool has_read_all(Renaming *renaming) {
  Server *server = renaming->server;
  FOR_EACH(path, renaming->analysis->faulty) {
    const Source *source = source_read(path, &(Diagnostics){.arena = &server->scratch});
    if (!server->error && source && spelling_occurs(source->text, renaming->old))
      refuse(server, ERROR_REFUSED,
             "%s has `%s`, but it has errors or belongs to another program; nothing was renamed",
             path_name(path), renaming->old);
  }
  if (!server->error && !renaming->analysis->program)
    refuse(server, ERROR_REFUSED, "the program has errors; nothing was renamed");
  return !server->error;
}

/* The proof */

static bool is_changed(const Renaming *renaming, Position position) {
  FOR_EACH(word, renaming->changed) {
    Position at = word->position;
    if (at.line == position.line && at.column == position.column && at.source == position.source)
      return true;
  }
  return false;
}

static Draft draft_of(const Renaming *renaming, const Source *source) {
  Text text = {.arena = &renaming->server->scratch};
  SourceCursor cursor = source_start(source);
  size_t length = strlen(renaming->old), copied = 0;
  for (const char *at = source->text; (at = strstr(at, renaming->old)); at++) {
    size_t offset = (size_t)(at - source->text);
    if (!is_changed(renaming, source_advance(&cursor, offset))) continue;
    text_append(&text, source->text + copied, offset - copied);
    text_add(&text, renaming->new);
    copied = offset + length;
  }
  text_add(&text, source->text + copied);
  return (Draft){source->path, text_string(&text), text.length, NULL};
}

static size_t rank_of(const Definition *definition) {
  size_t rank = 0;
  while (definition->owner->members.items[rank] != definition) rank++;
  return rank;
}

static bool is_twin(const Definition *a, const Definition *b) {
  if (!a->owner || !b->owner) return a->owner == b->owner;
  return a->position.line == b->position.line && rank_of(a) == rank_of(b) &&
         strcmp(a->position.source->path, b->position.source->path) == 0 &&
         is_twin(a->owner, b->owner);
}

static bool mean_the_same(Definitions before, Definitions after) {
  size_t found = 0;
  FOR_EACH(a, before) {
    FOR_EACH(b, after) found += is_twin(a, b);
  }
  return found == before.count && found == after.count;
}

/* The first word whose meaning has changed, or NULL. */
static const Word *first_casualty(Renaming *renaming, Analysis *after) {
  FOR_EACH(outline, renaming->analysis->outlines) {
    const Outline *twin = map_get(&after->outline_by_path, outline->source->path);
    for (size_t i = 0; i < outline->words.count; i++) {
      const Word *word = &outline->words.items[i];
      if (!twin || twin->words.count != outline->words.count ||
          !mean_the_same(meanings_of(renaming->analysis, word),
                         meanings_of(after, &twin->words.items[i])))
        return word;
    }
  }
  return NULL;
}

static bool keeps_meaning(Renaming *renaming, Document *document) {
  Server *server = renaming->server;
  Arena *arena = &server->scratch;
  const Analysis *before = renaming->analysis;
  const Draft *buffers = source_use_drafts(NULL), *drafts = buffers;
  FOR_EACH(outline, before->outlines) {
    Draft draft = draft_of(renaming, outline->source);
    draft.next = drafts;
    drafts = arena_copy(arena, &draft, sizeof draft);
  }
  source_use_drafts(drafts);
  Analysis *after = analysis_open(server, document, before->inputs, arena);
  source_use_drafts(buffers);
  bool has_errors = !after->program || after->faulty.count || after->mistakes > before->mistakes;
  const Word *casualty = has_errors ? NULL : first_casualty(renaming, after);
  if (has_errors)
    refuse(server, ERROR_REFUSED, "with that name the program has an error: %s",
           after->first_error ? after->first_error : "it does not load");
  if (casualty)
    refuse(server, ERROR_REFUSED, "with that name, `%s` at %s would mean something else",
           casualty->name, place_of(casualty->position, arena));
  analysis_close(after);
  return !server->error;
}

/* The answer */

/* The loader finds an object by the name of its file, so that has to follow. NULL if it need not.
 */
static json_t *file_renaming(Renaming *renaming, const Definition *definition, size_t files) {
  Server *server = renaming->server;
  Arena *arena = &server->scratch;
  const char *path = definition->position.source->path;
  if (definition->owner->owner || strcmp(path_stem(arena, path), renaming->old) != 0 ||
      !file_exists(path) || (!server->renames_files && files == 1))
    return NULL;
  const char *name = arena_printf(arena, "%s%s", renaming->new, path_extension(path));
  const char *target = path_join(arena, path_folder(arena, path), name);
  if (!server->renames_files)
    return refuse(server, ERROR_REFUSED, "%s would have to be renamed, which this editor cannot do",
                  path_name(path));
  if (strchr(name, '/') || file_identity(arena, target))
    return refuse(server, ERROR_REFUSED, "%s cannot be renamed to %s", path_name(path), name);
  return json_pack("{s:s, s:o, s:o}", "kind", "rename", "oldUri",
                   wire_text(uri_of_path(server, path)), "newUri",
                   wire_text(uri_of_path(server, target)));
}

static json_t *workspace_edit(Renaming *renaming) {
  Server *server = renaming->server;
  json_t *by_uri = json_object(), *steps = json_array(), *edits = NULL;
  FOR_EACH(word, renaming->changed) {
    const char *uri = uri_of_path(server, word->position.source->path);
    if (!json_object_get(by_uri, uri)) json_object_set(by_uri, uri, json_array());
    json_array_append(json_object_get(by_uri, uri),
                      json_pack("{s:o, s:s}", "range",
                                range_at(server, word->position, spelling_width(word->name)),
                                "newText", renaming->new));
  }
  const char *uri = NULL;
  json_object_foreach(by_uri, uri, edits) {
    json_array_append(steps, json_pack("{s:{s:s, s:n}, s:O}", "textDocument", "uri", uri, "version",
                                       "edits", edits));
  }
  FOR_EACH(each, renaming->group) {
    json_array_append(steps, file_renaming(renaming, each, json_object_size(by_uri)));
  }
  return json_array_size(steps) > json_object_size(by_uri)
             ? json_pack("{s:o}", "documentChanges", steps)
             : json_pack("{s:o}", "changes", by_uri);
}

static void warn_of_doubts(Renaming *renaming) {
  Arena *arena = &renaming->server->scratch;
  Text text = {.arena = arena};
  text_printf(&text, "`%s` stays where its object is not known:", renaming->old);
  for (size_t i = 0; i < renaming->doubtful.count && i < MOST_DOUBTS; i++)
    text_printf(&text, " %s", place_of(renaming->doubtful.items[i]->position, arena));
  if (renaming->doubtful.count > MOST_DOUBTS) text_add(&text, " and others");
  wire_notify(
      &renaming->server->wire, "window/showMessage",
      json_pack("{s:i, s:o}", "type", MESSAGE_WARNING, "message", wire_text(text_string(&text))));
}

static json_t *rename_in(Renaming *renaming, Document *document, json_t *parameters) {
  Server *server = renaming->server;
  if (!has_read_all(renaming)) return NULL;
  const Word *word = word_under_cursor(server, renaming->analysis, parameters);
  if (word) renaming->group = meanings_of(renaming->analysis, word);
  gather(renaming);
  if (!may_rename(server, renaming->analysis, renaming->group, renaming->old) ||
      !keeps_meaning(renaming, document))
    return NULL;
  json_t *edit = workspace_edit(renaming);
  if (renaming->doubtful.count && !server->error) warn_of_doubts(renaming);
  return edit;
}

json_t *on_rename(Server *server, Document *document, json_t *parameters) {
  const char *name = json_string_value(wire_get(parameters, "newName"));
  if (!name || !*name || name[spelling_length(name)])
    return refuse(server, ERROR_PARAMETERS,
                  "a name starts with a small letter, and has no spaces, dots or brackets");
  Analysis *near = analysis_recall(server, document);
  const Word *word = word_under_cursor(server, near, parameters);
  if (!word || strcmp(word->name, name) == 0 ||
      !may_rename(server, near, meanings_of(near, word), word->name))
    return NULL;
  Renaming renaming = {server, .old = arena_strdup(&server->scratch, word->name), .new = name};
  renaming.analysis = analysis_widen(server, document, parameters);
  if (!renaming.analysis) return NULL;
  json_t *edit = rename_in(&renaming, document, parameters);
  analysis_close(renaming.analysis);
  return edit;
}

json_t *on_prepare_rename(Server *server, Document *document, json_t *parameters) {
  Analysis *analysis = analysis_recall(server, document);
  const Word *word = word_under_cursor(server, analysis, parameters);
  if (!word || !may_rename(server, analysis, meanings_of(analysis, word), word->name)) return NULL;
  return range_at(server, word->position, spelling_width(word->name));
}
