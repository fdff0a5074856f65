/* The state of the server, shared by the files of this folder.
 *
 * It keeps the text of each open document, what was last found wrong with it, and one analysis.
 * Each has an arena that is released when it is replaced, and all else lives for one message. */
#ifndef EOC_LSP_SERVER_H
#define EOC_LSP_SERVER_H

#include <time.h>

#include "lsp/wire.h"
#include "program/loader.h"
#include "source/reader.h"
#include "support/map.h"

/* A diagnostic as JSON, and the file that it is in. */
typedef struct Complaint {
  const char *path, *json;
} Complaint;

/* What checking a document has found, in it and in the files that it uses. */
typedef struct Verdict {
  Arena arena;
  VECTOR(Complaint) complaints;
  Strings files; /* that it rests on; none if the program did not load */
} Verdict;

typedef struct Document {
  Arena arena; /* of the document itself and its names */
  Arena text;  /* of the draft's text */
  const char *uri;
  Draft draft;
  json_int_t version;
  const Edition *edition; /* NULL until it is needed */
  bool was_right;         /* in that edition, at some time */
  bool doubts_edition;    /* it has errors, and no other edition has been tried on them */
  bool is_stale;          /* its verdict is out of date */
  Verdict verdict;
  struct Document *next; /* the one that was changed last comes first */
} Document;

/* What a client counts in a line. */
typedef enum Units { UNITS_UTF16, UNITS_UTF8, UNITS_UTF32 } Units;

typedef enum Phase { PHASE_NEW, PHASE_SERVING, PHASE_SHUT_DOWN } Phase;

typedef struct Server {
  Wire wire;
  Phase phase;
  Arena settings;
  LoadOptions options;
  const char *library_sources;
  Strings roots; /* the folders of the workspace */
  Units units;
  bool nests_symbols, renames_files; /* what the client can do */
  Document *documents;

  Arena studied; /* of the analysis */
  struct Analysis *analysis;
  time_t studied_at;

  Arena scratch; /* of the message, like the three below */
  Map lines;     /* by path; see places.c */
  int error_code;
  const char *error;
} Server;

enum {
  ERROR_PARSE = -32700,
  ERROR_REQUEST = -32600,
  ERROR_METHOD = -32601,
  ERROR_PARAMETERS = -32602,
  ERROR_TOO_EARLY = -32002,
  ERROR_REFUSED = -32803,
};

/* Makes the answer to the request an error. Returns NULL. */
json_t *refuse(Server *server, int code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A handler returns its result, with NULL for null. One for a request about a text gets the open
 * document that the request names. */
typedef json_t *Handler(Server *server, Document *document, json_t *parameters);

/* documents.c */

Handler on_open, on_change, on_close, on_disk_change;

/* The open document with this path or URI, or NULL. */
Document *document_at(const Server *server, const char *path);
Document *document_named(const Server *server, const char *uri);
void documents_close(Server *server);

/* verdicts.c */

/* Does one piece of the checking that is due. Returns false if there is none. */
bool check_next(Server *server);

/* Withdraws what was published for a document that is no longer in the list. */
void verdict_withdraw(Server *server, Document *document);

/* The other files of this folder have one feature each. */

Handler on_hover, on_definition, on_references, on_prepare_rename, on_rename;
Handler on_symbols, on_workspace_symbols, on_completion, on_formatting;

#endif
