/* What has been entered so far, as a program. The definitions are attributes of one formation,
 * whose decoratee is the atom of runtime/process/prompt.c that shows the latest expression.
 * Positions in that program are turned back into those of what was typed, before anybody sees one.
 */
#ifndef EOC_PROMPT_SESSION_H
#define EOC_PROMPT_SESSION_H

#include "program/loader.h"
#include "support/text.h"

#define SESSION_OBJECT "prompt"

typedef enum EntryKind { ENTRY_NOTHING, ENTRY_META, ENTRY_DEFINITION, ENTRY_EXPRESSION } EntryKind;

typedef struct Entry {
  EntryKind kind;
  const char *name; /* of a definition */
  const char *text;
  int line; /* in the transcript */
} Entry;

typedef struct Session {
  Arena *arena;
  LoadOptions options; /* with an edition, if the user has chosen one */
  const Edition *edition;
  Text transcript;
  int lines;
  VECTOR(Entry) kept;
} Session;

/* Adds the text to the transcript, and tells what it is. After an error, it is nothing. */
Entry session_hear(Session *session, Text *text, Diagnostics *diagnostics);

/* The program of the kept entries and this one, or NULL after reporting errors. It is in another
 * edition than the session's only if it is wrong in that and right in the other. */
Program *session_load(Session *session, const Entry *entry, Diagnostics *diagnostics);

/* A definition takes the place of an earlier one of its name. */
void session_keep(Session *session, const Entry *entry, const Edition *edition);

#endif
