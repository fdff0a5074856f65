/* The loop of the server. Messages come first, and documents are checked only while none is
 * waiting, so a burst of typing costs one check. */
#include "lsp/server.h"

#include <signal.h>
#include <unistd.h>

#include "lsp/analysis.h"
#include "lsp/lsp.h"
#include "lsp/places.h"

static const char *const UNIT_NAMES[] = {
    [UNITS_UTF16] = "utf-16", [UNITS_UTF8] = "utf-8", [UNITS_UTF32] = "utf-32"};

json_t *refuse(Server *server, int code, const char *format, ...) {
  Text message = {.arena = &server->scratch};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  server->error_code = code;
  server->error = text_string(&message);
  return NULL;
}

/* The index of a string in an array of JSON, or SIZE_MAX. */
static size_t index_in(const json_t *array, const char *wanted) {
  for (size_t i = 0; i < json_array_size(array); i++) {
    const char *item = json_string_value(json_array_get(array, i));
    if (item && strcmp(item, wanted) == 0) return i;
  }
  return SIZE_MAX;
}

static void add_root(Server *server, const json_t *uri) {
  const char *text = json_string_value(uri);
  if (text) VECTOR_PUSH(&server->settings, server->roots, path_of_uri(text, &server->settings));
}

static void read_abilities(Server *server, json_t *client) {
  json_t *offered = wire_get(client, "general.positionEncodings");
  for (Units units = UNITS_UTF8; units <= UNITS_UTF32; units++)
    if (index_in(offered, UNIT_NAMES[units]) < index_in(offered, UNIT_NAMES[server->units]))
      server->units = units;
  server->nests_symbols = json_is_true(
      wire_get(client, "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"));
  server->renames_files =
      index_in(wire_get(client, "workspace.workspaceEdit.resourceOperations"), "rename") < SIZE_MAX;
}

static json_t *on_initialize(Server *server, Document *document, json_t *parameters) {
  (void)document;
  if (server->phase != PHASE_NEW) return refuse(server, ERROR_REQUEST, "already initialized");
  server->phase = PHASE_SERVING;
  read_abilities(server, wire_get(parameters, "capabilities"));
  json_t *folders = wire_get(parameters, "workspaceFolders");
  for (size_t i = 0; i < json_array_size(folders); i++)
    add_root(server, wire_get(json_array_get(folders, i), "uri"));
  if (!server->roots.count) add_root(server, wire_get(parameters, "rootUri"));
  json_t *offers = json_loads(
      "{\"textDocumentSync\": {\"openClose\": true, \"change\": 1, \"save\": true},"
      " \"hoverProvider\": true, \"definitionProvider\": true, \"referencesProvider\": true,"
      " \"renameProvider\": {\"prepareProvider\": true}, \"documentSymbolProvider\": true,"
      " \"workspaceSymbolProvider\": true, \"documentFormattingProvider\": true,"
      " \"completionProvider\": {\"triggerCharacters\": [\".\"]}}",
      0, NULL);
  json_object_set(offers, "positionEncoding", json_string(UNIT_NAMES[server->units]));
  return json_pack("{s:o, s:{s:s}}", "capabilities", offers, "serverInfo", "name", "eoc");
}

static json_t *on_shutdown(Server *server, Document *document, json_t *parameters) {
  (void)document, (void)parameters;
  server->phase = PHASE_SHUT_DOWN;
  return NULL;
}

static const struct Method {
  const char *name;
  Handler *handle;
  bool needs_document;
} METHODS[] = {
    {"initialize", on_initialize, false},
    {"shutdown", on_shutdown, false},
    {"textDocument/didOpen", on_open, false},
    {"textDocument/didChange", on_change, true},
    {"textDocument/didClose", on_close, true},
    {"textDocument/didSave", on_disk_change, false},
    {"workspace/didChangeWatchedFiles", on_disk_change, false},
    {"textDocument/hover", on_hover, true},
    {"textDocument/definition", on_definition, true},
    {"textDocument/references", on_references, true},
    {"textDocument/prepareRename", on_prepare_rename, true},
    {"textDocument/rename", on_rename, true},
    {"textDocument/documentSymbol", on_symbols, true},
    {"workspace/symbol", on_workspace_symbols, false},
    {"textDocument/completion", on_completion, true},
    {"textDocument/formatting", on_formatting, true},
};

static json_t *dispatch(Server *server, const char *name, json_t *parameters) {
  const struct Method *method = METHODS, *end = METHODS + sizeof METHODS / sizeof *METHODS;
  while (method < end && strcmp(method->name, name) != 0) method++;
  if (server->phase == PHASE_SHUT_DOWN)
    return refuse(server, ERROR_REQUEST, "the server has been shut down");
  if (server->phase == PHASE_NEW && (method == end || method->handle != on_initialize))
    return refuse(server, ERROR_TOO_EARLY, "the server has not been initialized");
  if (method == end) return refuse(server, ERROR_METHOD, "eoc has no method `%s`", name);
  const char *uri = json_string_value(wire_get(parameters, "textDocument.uri"));
  Document *document = uri ? document_named(server, uri) : NULL;
  if (method->needs_document && !document)
    return refuse(server, ERROR_PARAMETERS, "the request names no open document");
  return method->handle(server, document, parameters);
}

static void answer(Server *server, json_t *id, json_t *result) {
  json_t *message = json_pack("{s:o?}", "id", id);
  if (server->error)
    json_object_set(
        message, "error",
        json_pack("{s:i, s:o}", "code", server->error_code, "message", wire_text(server->error)));
  else
    json_object_set(message, "result", result ? result : json_null());
  wire_send(&server->wire, message);
}

/* Returns false when it is time to end. */
static bool serve_message(Server *server) {
  Text body = {.arena = &server->scratch};
  if (!wire_read(&server->wire, &body)) return false;
  json_error_t fault;
  json_t *message =
      json_loadb(text_string(&body), body.length, JSON_ALLOW_NUL | JSON_DECODE_ANY, &fault);
  json_t *id = json_object_get(message, "id");
  const char *method = json_string_value(json_object_get(message, "method"));
  bool has_id = json_is_number(id) || json_is_string(id);
  if (!message) {
    answer(server, NULL, refuse(server, ERROR_PARSE, "%s", fault.text));
  } else if (method && (has_id || !id)) {
    if (strcmp(method, "exit") == 0) return false;
    json_t *result = dispatch(server, method, json_object_get(message, "params"));
    if (has_id) answer(server, id, result);
  } else if (!json_object_get(message, "result") && !json_object_get(message, "error")) {
    answer(server, has_id ? id : NULL, refuse(server, ERROR_REQUEST, "this is not a request"));
  }
  return true;
}

bool lsp_serve(const LoadOptions *options, const char *library_sources) {
  Server server = {.wire = {.input = STDIN_FILENO, .output = stdout},
                   .options = *options,
                   .library_sources = library_sources};
  signal(SIGPIPE, SIG_IGN);
  wire_use_arena(&server.scratch);
  for (bool goes_on = true; goes_on && !ferror(stdout); arena_free(&server.scratch)) {
    server.lines = (Map){.arena = &server.scratch};
    server.error = NULL;
    if (server.phase != PHASE_SERVING || wire_is_busy(&server.wire, 0) || !check_next(&server))
      goes_on = serve_message(&server);
  }
  documents_close(&server);
  analysis_forget(&server);
  arena_free(&server.settings);
  return server.phase == PHASE_SHUT_DOWN;
}
