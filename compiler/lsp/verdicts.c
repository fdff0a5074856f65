/* Diagnostics. Each open document is checked as `eoc check` would check its file. A mistake may lie
 * in another file, so what is published for a file is the union of what all documents have found.
 */
#include "check/check.h"
#include "check/roots.h"
#include "lsp/places.h"
#include "lsp/project.h"
#include "outline/shelf.h"

enum { MOST_COMPLAINTS = 200, QUIET_MILLISECONDS = 300 };
enum { LEVEL_ERROR = 1, LEVEL_WARNING = 2 };

typedef struct Trial {
  Diagnostics diagnostics;
  Strings files; /* none if the program did not load */
} Trial;

static Trial try_inputs(Server *server, const Document *document, Strings inputs,
                        const Edition *edition) {
  Trial trial = {.diagnostics.arena = &server->scratch};
  LoadOptions options = project_options(server, document, inputs, &server->scratch);
  options.edition = edition;
  Program *program = program_load(&options, &trial.diagnostics);
  if (!program) return trial;
  Ir *ir = ir_open(program, &trial.diagnostics);
  FlowRoots roots = roots_to_check(ir, program_entry_if_any(program), false);
  if (!trial.diagnostics.errors)
    check_program(ir, flow_solve(ir, &roots), &(CheckOptions){0}, SEVERITY_ERROR, NULL);
  trial.files = program_files(program);
  program_free(program);
  return trial;
}

static Trial try_edition(Server *server, const Document *document, const Edition *edition) {
  const char *path = document->draft.path;
  Trial alone = try_inputs(server, document, (Strings){&path, 1, 1}, edition);
  if (alone.files.count) return alone;
  Project project = project_read(server, document, &server->scratch);
  project_choose_strays(&project);
  if (project.chosen.count == 1) return alone;
  Trial joined = try_inputs(server, document, project.chosen, edition);
  return joined.files.count || joined.diagnostics.errors < alone.diagnostics.errors ? joined
                                                                                    : alone;
}

/* The library's positions have only a path within the library. */
static bool is_shown(Position position) {
  return position.source && (position.source->text || *position.source->path == '/');
}

/* The messages after the first are its notes. */
static json_t *describe(Server *server, const Diagnostic *first, const Diagnostic *end,
                        Position position) {
  Text message = {.arena = &server->scratch};
  text_add(&message, first->message);
  json_t *related = json_array();
  for (const Diagnostic *note = first + 1; note < end; note++) {
    if (!is_shown(note->position) || !note->position.line) {
      text_printf(&message, "\n%s", note->message);
      continue;
    }
    json_t *place = location_of(server, note->position, range_of_token(server, note->position));
    json_array_append(
        related, json_pack("{s:o, s:o}", "location", place, "message", wire_text(note->message)));
  }
  return json_pack("{s:o, s:i, s:s, s:o, s:o}", "range", range_of_token(server, position),
                   "severity", first->severity == SEVERITY_ERROR ? LEVEL_ERROR : LEVEL_WARNING,
                   "source", "eoc", "message", wire_text(text_string(&message)),
                   "relatedInformation", related);
}

static Verdict verdict_of(Server *server, const Document *document, const Trial *trial) {
  Verdict verdict = {0};
  Arena *arena = &verdict.arena;
  FOR_EACH(file, trial->files) VECTOR_PUSH(arena, verdict.files, path_resolved(file, arena));
  const Diagnostic *messages = trial->diagnostics.messages.items;
  size_t count = trial->diagnostics.messages.count;
  Source own = {.path = document->draft.path};
  for (size_t i = 0, end = 0; i < count && verdict.complaints.count < MOST_COMPLAINTS; i = end) {
    for (end = i + 1; end < count && messages[end].severity == SEVERITY_NOTE;) end++;
    Position at = is_shown(messages[i].position) ? messages[i].position : (Position){&own, 0, 0};
    const char *json = json_dumps(describe(server, &messages[i], messages + end, at), JSON_COMPACT);
    VECTOR_PUSH(arena, verdict.complaints,
                (Complaint){path_resolved(at.source->path, arena), arena_strdup(arena, json)});
  }
  return verdict;
}

static void publish(Server *server, const char *path, const char *uri) {
  Map said = {.arena = &server->scratch};
  json_t *list = json_array();
  for (const Document *each = server->documents; each; each = each->next) {
    /* A stale verdict has the positions of an older text. */
    bool is_outdated = each->is_stale && document_at(server, path);
    FOR_EACH(complaint, each->verdict.complaints) {
      if (strcmp(complaint.path, path) != 0 || map_get(&said, complaint.json) ||
          (is_outdated && strcmp(each->draft.path, path) != 0))
        continue;
      map_put(&said, complaint.json, server);
      json_array_append(list, json_loads(complaint.json, 0, NULL));
    }
  }
  json_t *parameters = json_pack("{s:o, s:o}", "uri", wire_text(uri), "diagnostics", list);
  const Document *document = document_at(server, path);
  if (document) json_object_set(parameters, "version", json_integer(document->version));
  wire_notify(&server->wire, "textDocument/publishDiagnostics", parameters);
}

/* Publishes for the document, and for each file that its old or its new verdict complains of. */
static void replace_verdict(Server *server, Document *document, Verdict verdict) {
  Verdict old = document->verdict;
  document->verdict = verdict;
  document->is_stale = false;
  Map done = {.arena = &server->scratch};
  map_put(&done, document->draft.path, server);
  publish(server, document->draft.path, document->uri);
  for (int side = 0; side < 2; side++) {
    FOR_EACH(complaint, (side ? &verdict : &old)->complaints) {
      if (map_get(&done, complaint.path)) continue;
      map_put(&done, complaint.path, server);
      publish(server, complaint.path, uri_of_path(server, complaint.path));
    }
  }
  arena_free(&old.arena);
}

void verdict_withdraw(Server *server, Document *document) {
  replace_verdict(server, document, (Verdict){0});
}

static void check(Server *server, Document *document) {
  if (shelf_edition(server->library_sources, document->draft.path, &server->scratch)) {
    verdict_withdraw(server, document);
    return;
  }
  bool is_first = !document->edition;
  Trial trial = try_edition(server, document, project_edition(server, document));
  document->was_right |= !trial.diagnostics.errors;
  document->doubts_edition = trial.diagnostics.errors && !is_first && !server->options.edition;
  replace_verdict(server, document, verdict_of(server, document, &trial));
}

/* A half-typed line must not move a file to another edition. One that has been right stays in its
 * edition, unless it is right in another now, or names one. */
static void reconsider_edition(Server *server, Document *document) {
  document->doubts_edition = false;
  const Edition *edition = project_find_edition(server, document);
  if (edition == document->edition) return;
  Trial trial = try_edition(server, document, edition);
  if (trial.diagnostics.errors && document->was_right && !strstr(document->draft.text, "+edition"))
    return;
  document->edition = edition;
  document->was_right = !trial.diagnostics.errors;
  replace_verdict(server, document, verdict_of(server, document, &trial));
}

bool check_next(Server *server) {
  for (Document *each = server->documents; each; each = each->next) {
    if (!each->is_stale) continue;
    check(server, each);
    return true;
  }
  for (Document *each = server->documents; each; each = each->next) {
    if (!each->doubts_edition) continue;
    if (!wire_is_busy(&server->wire, QUIET_MILLISECONDS)) reconsider_edition(server, each);
    return true;
  }
  return false;
}
