/* Messages of JSON-RPC, with the headers that the Language Server Protocol puts before them. */
#ifndef EOC_LSP_WIRE_H
#define EOC_LSP_WIRE_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

#include "support/text.h"

typedef struct Wire {
  int input;
  FILE *output;
  char buffer[BUFSIZ];
  size_t start, end; /* what has been read ahead */
} Wire;

/* All JSON is made in this arena from now on, so none is ever released by itself. */
void wire_use_arena(Arena *arena);

/* Whether more input comes within so many milliseconds. Its end counts as input. */
bool wire_is_busy(const Wire *wire, int milliseconds);

/* Returns false at the end of the input. A message that is too large is read as an empty one. */
bool wire_read(Wire *wire, Text *body);

void wire_send(Wire *wire, json_t *message);
void wire_notify(Wire *wire, const char *method, json_t *parameters);

/* A string of JSON for any bytes; those that are not UTF-8 become U+FFFD. */
json_t *wire_text(const char *text);

/* The value at a path of keys such as "textDocument.uri", or NULL. */
json_t *wire_get(json_t *value, const char *path);

#endif
