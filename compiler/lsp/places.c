#include "lsp/places.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

#include "outline/spelling.h"
#include "source/utf8.h"
#include "support/path.h"

static const char FILE_SCHEME[] = "file://";
static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

/* Files */

const char *path_resolved(const char *path, Arena *arena) {
  char real[PATH_MAX];
  if (realpath(path, real)) return arena_strdup(arena, real);
  if (*path != '/' || !realpath(path_folder(arena, path), real)) return arena_strdup(arena, path);
  return path_join(arena, real, path_name(path));
}

const char *path_of_uri(const char *uri, Arena *arena) {
  if (strncmp(uri, "file:/", strlen("file:/")) != 0) return arena_strdup(arena, uri);
  bool has_host = strncmp(uri, FILE_SCHEME, strlen(FILE_SCHEME)) == 0;
  const char *at = uri + (has_host ? strlen(FILE_SCHEME) : strlen("file:"));
  Text path = {.arena = arena};
  for (at += strcspn(at, "/"); *at; at++) {
    char byte = *at;
    if (byte == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
      byte = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
      at += 2;
    }
    text_append(&path, &byte, 1);
  }
  return path_resolved(text_string(&path), arena);
}

const char *uri_of_path(Server *server, const char *path) {
  path = path_resolved(path, &server->scratch);
  const Document *document = document_at(server, path);
  if (document) return document->uri;
  Text uri = {.arena = &server->scratch};
  text_add(&uri, FILE_SCHEME);
  for (; *path; path++) {
    unsigned char byte = (unsigned char)*path;
    text_printf(&uri, isalnum(byte) || strchr("/-._~", byte) ? "%c" : "%%%02X", byte);
  }
  return text_string(&uri);
}

/* Positions */

static int units_of_byte(const Server *server, char byte) {
  if (server->units == UNITS_UTF8) return 1;
  if (utf8_is_continuation(byte)) return 0;
  return server->units == UNITS_UTF16 && (unsigned char)byte >= 0xF0 ? 2 : 1;
}

static bool ends_line(char byte) { return byte == '\n' || byte == '\r'; }

static bool starts_line(const char *text, size_t offset) {
  return ends_line(text[offset - 1]) && (text[offset - 1] != '\r' || text[offset] != '\n');
}

static size_t mark_length(const char *text) {
  return strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0 ? strlen(BYTE_ORDER_MARK) : 0;
}

size_t offset_in(const Server *server, const char *text, size_t length, json_t *position) {
  json_int_t line = json_integer_value(json_object_get(position, "line"));
  json_int_t units = json_integer_value(json_object_get(position, "character"));
  size_t offset = 0;
  while (line > 0 && offset < length) line -= starts_line(text, ++offset);
  while (offset < length && !ends_line(text[offset]) &&
         (units > 0 || utf8_is_continuation(text[offset])))
    units -= units_of_byte(server, text[offset++]);
  return offset;
}

bool cursor_of(Server *server, const Document *document, json_t *parameters, Position *cursor) {
  json_t *position = wire_get(parameters, "position");
  if (!json_is_integer(wire_get(position, "line")) ||
      !json_is_integer(wire_get(position, "character"))) {
    refuse(server, ERROR_PARAMETERS, "the request has no position");
    return false;
  }
  const char *text = document->draft.text;
  size_t end = offset_in(server, text, document->draft.length, position);
  *cursor = (Position){NULL, 1, 1};
  for (size_t offset = mark_length(text); offset < end; offset++) {
    cursor->column += !utf8_is_continuation(text[offset]);
    if (starts_line(text, offset + 1)) *cursor = (Position){NULL, cursor->line + 1, 1};
  }
  return true;
}

/* The starts of the lines of a file as the editor has it. The text of `source` may be a mended
 * one, so it is not used. */
static const Strings *lines_of(Server *server, const Source *source) {
  Arena *arena = &server->scratch;
  Strings *lines = map_get(&server->lines, source->path);
  if (lines) return lines;
  const Document *document = document_at(server, path_resolved(source->path, arena));
  const Source *saved = document ? NULL : source_read(source->path, &(Diagnostics){.arena = arena});
  const char *text = document ? document->draft.text : saved ? saved->text : "";
  lines = ARENA_NEW(arena, Strings);
  VECTOR_PUSH(arena, *lines, text);
  for (size_t offset = 1; text[offset - 1]; offset++)
    if (starts_line(text, offset)) VECTOR_PUSH(arena, *lines, text + offset);
  map_put(&server->lines, source->path, lines);
  return lines;
}

/* The text at a position, and the start of its line. */
static const char *locate(Server *server, Position position, const char **line) {
  const Strings *lines = lines_of(server, position.source);
  size_t index = position.line > 0 ? (size_t)position.line - 1 : 0;
  const char *at = *line = index < lines->count ? lines->items[index] : "";
  if (!index) at += mark_length(at);
  for (int column = 1; column < position.column && *at && !ends_line(*at); column++) {
    at++;
    while (utf8_is_continuation(*at)) at++;
  }
  return at;
}

static json_t *point_at(Server *server, Position position) {
  const char *line = NULL;
  int units = 0;
  for (const char *end = locate(server, position, &line); line < end; line++)
    units += units_of_byte(server, *line);
  return json_pack("{s:i, s:i}", "line", position.line > 0 ? position.line - 1 : 0, "character",
                   units);
}

static json_t *range_between(Server *server, Position start, Position end) {
  return json_pack("{s:o, s:o}", "start", point_at(server, start), "end", point_at(server, end));
}

json_t *range_at(Server *server, Position start, int width) {
  return range_between(server, start, (Position){start.source, start.line, start.column + width});
}

json_t *range_to_line(Server *server, Position start, int last_line) {
  return range_between(server, start, (Position){start.source, last_line, INT_MAX});
}

json_t *range_of_token(Server *server, Position position) {
  if (position.column < 1) return range_to_line(server, position, position.line);
  const char *line = NULL;
  const char *token = locate(server, position, &line);
  const char *end = token + (*token == '.');
  while (spelling_continues(*end)) end++;
  int width = spelling_width(arena_strndup(&server->scratch, token, (size_t)(end - token)));
  return range_at(server, position, width ? width : 1);
}

json_t *location_of(Server *server, Position position, json_t *range) {
  return json_pack("{s:o, s:o}", "uri", wire_text(uri_of_path(server, position.source->path)),
                   "range", range);
}
