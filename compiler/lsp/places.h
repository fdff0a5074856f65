/* Files and positions, between the compiler's terms and the protocol's. */
#ifndef EOC_LSP_PLACES_H
#define EOC_LSP_PLACES_H

#include "lsp/server.h"

/* The one path that the server has for a file: absolute and without links, if its folder exists. */
const char *path_resolved(const char *path, Arena *arena);

/* A URI that names no file, as that of a new buffer, serves as a path itself. */
const char *path_of_uri(const char *uri, Arena *arena);
const char *uri_of_path(Server *server, const char *path);

/* The offset in a text of a position of the protocol. One past an end means that end. */
size_t offset_in(const Server *server, const char *text, size_t length, json_t *position);

/* The `position` of a request as the compiler counts. Returns false after refusing the request. */
bool cursor_of(Server *server, const Document *document, json_t *parameters, Position *cursor);

/* A range of so many characters, or one up to the end of a line. */
json_t *range_at(Server *server, Position start, int width);
json_t *range_to_line(Server *server, Position start, int last_line);

/* The range of the name or the sign at a position, which is all that a message tells. */
json_t *range_of_token(Server *server, Position position);

json_t *location_of(Server *server, Position position, json_t *range);

#endif
