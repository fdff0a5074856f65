/* The buffers of the editor, which the compiler reads in the place of their files. */
#include "lsp/analysis.h"
#include "lsp/places.h"

Document *document_at(const Server *server, const char *path) {
  Document *document = server->documents;
  while (document && strcmp(document->draft.path, path) != 0) document = document->next;
  return document;
}

Document *document_named(const Server *server, const char *uri) {
  Document *document = server->documents;
  while (document && strcmp(document->uri, uri) != 0) document = document->next;
  return document;
}

static void take_out(Server *server, const Document *document) {
  Document **link = &server->documents;
  while (*link && *link != document) link = &(*link)->next;
  if (*link) *link = document->next;
}

static bool rests_on(const Verdict *verdict, const char *path) {
  FOR_EACH(file, verdict->files) {
    if (!path || strcmp(file, path) == 0) return true;
  }
  return !verdict->files.count;
}

/* Follows any change to a file, or with NULL to any number of them. */
static void note_change(Server *server, const char *path) {
  for (Document *each = server->documents; each; each = each->next) {
    each->draft.next = each->next ? &each->next->draft : NULL;
    each->is_stale |= rests_on(&each->verdict, path);
  }
  source_use_drafts(server->documents ? &server->documents->draft : NULL);
  analysis_forget(server);
}

static void note_edit(Server *server, Document *document, json_t *parameters) {
  document->version = json_integer_value(wire_get(parameters, "textDocument.version"));
  document->is_stale = true;
  take_out(server, document);
  document->next = server->documents;
  server->documents = document;
  note_change(server, document->draft.path);
}

static void replace_text(Document *document, size_t start, size_t end, const json_t *text) {
  Arena arena = {0};
  Draft *draft = &document->draft;
  size_t added = json_string_length(text), length = start + added + draft->length - end;
  char *joined = arena_alloc(&arena, length + 1);
  memcpy(joined, draft->text, start);
  memcpy(joined + start, json_string_value(text), added);
  memcpy(joined + start + added, draft->text + end, draft->length - end);
  arena_free(&document->text);
  document->text = arena;
  draft->text = joined;
  draft->length = length;
}

json_t *on_open(Server *server, Document *document, json_t *parameters) {
  const char *uri = json_string_value(wire_get(parameters, "textDocument.uri"));
  json_t *text = wire_get(parameters, "textDocument.text");
  if (!uri || !json_is_string(text)) return refuse(server, ERROR_PARAMETERS, "no URI or no text");
  if (!document) {
    Arena arena = {0};
    document = ARENA_NEW(&arena, Document);
    document->uri = arena_strdup(&arena, uri);
    document->draft = (Draft){.path = path_of_uri(uri, &arena), .text = ""};
    document->arena = arena;
  }
  replace_text(document, 0, document->draft.length, text);
  note_edit(server, document, parameters);
  return NULL;
}

/* The server asks for whole texts, so that a lost message does no lasting harm. It takes ranges
 * all the same. */
json_t *on_change(Server *server, Document *document, json_t *parameters) {
  json_t *changes = wire_get(parameters, "contentChanges");
  for (size_t i = 0; i < json_array_size(changes); i++) {
    json_t *text = wire_get(json_array_get(changes, i), "text");
    json_t *range = wire_get(json_array_get(changes, i), "range");
    Draft draft = document->draft;
    size_t start = 0, end = draft.length;
    if (json_is_object(range)) {
      start = offset_in(server, draft.text, draft.length, wire_get(range, "start"));
      end = offset_in(server, draft.text, draft.length, wire_get(range, "end"));
    }
    if (json_is_string(text)) replace_text(document, start, end < start ? start : end, text);
  }
  note_edit(server, document, parameters);
  return NULL;
}

static void release(Document *document) {
  Arena own = document->arena;
  arena_free(&document->text);
  arena_free(&document->verdict.arena);
  arena_free(&own);
}

json_t *on_close(Server *server, Document *document, json_t *parameters) {
  (void)parameters;
  take_out(server, document);
  note_change(server, document->draft.path);
  verdict_withdraw(server, document);
  release(document);
  return NULL;
}

json_t *on_disk_change(Server *server, Document *document, json_t *parameters) {
  (void)document, (void)parameters;
  note_change(server, NULL);
  return NULL;
}

void documents_close(Server *server) {
  source_use_drafts(NULL);
  for (Document *next = NULL; server->documents; server->documents = next) {
    next = server->documents->next;
    release(server->documents);
  }
}
