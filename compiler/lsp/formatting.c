/* Formatting a document, as edits to the lines that change. */
#include "format/format.h"
#include "lsp/places.h"
#include "lsp/project.h"

static const char *line_end_of(const char *text) {
  text += strcspn(text, "\r\n");
  return *text != '\r' ? "\n" : text[1] == '\n' ? "\r\n" : "\r";
}

static json_t *edit_for(Server *server, const Document *document, const Difference *difference,
                        Change change) {
  Text text = {.arena = &server->scratch};
  for (size_t i = 0; i < change.new_count; i++) {
    const char *line = difference->new_lines.items[change.new_line + i];
    text_printf(&text, "%.*s%s", (int)strcspn(line, "\n"), line, line_end_of(document->draft.text));
  }
  Source source = {.path = document->draft.path};
  size_t end = change.old_line + change.old_count;
  bool is_unended = change.old_count && !strchr(difference->old_lines.items[end - 1], '\n');
  Position start = {&source, (int)change.old_line + 1, 1};
  json_t *range = range_to_line(server, start, (int)end);
  if (!is_unended)
    json_object_set(range, "end",
                    wire_get(range_at(server, (Position){&source, (int)end + 1, 1}, 0), "end"));
  return json_pack("{s:o, s:o}", "range", range, "newText", wire_text(text_string(&text)));
}

/* A document with errors gets no edits, and no complaint beyond its diagnostics, since editors
 * format on every save. The edition is chosen as on the command line, so that the two agree. */
json_t *on_formatting(Server *server, Document *document, json_t *parameters) {
  (void)parameters;
  Arena *arena = &server->scratch;
  const char *path = document->draft.path;
  LoadOptions options = project_options(server, document, (Strings){&path, 1, 1}, arena);
  Formatted file;
  if (!format_file(&options, &file, &(Diagnostics){.arena = arena})) return NULL;
  json_t *edits = json_array();
  FOR_EACH(change, file.difference.changes) {
    json_array_append(edits, edit_for(server, document, &file.difference, change));
  }
  return edits;
}
