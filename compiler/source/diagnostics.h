/* Messages for the user, as `file:line:column: error: …` with the line and a caret. */
#ifndef EOC_SOURCE_DIAGNOSTICS_H
#define EOC_SOURCE_DIAGNOSTICS_H

#include <stdbool.h>
#include <stdio.h>

#include "source/source.h"
#include "support/vector.h"

typedef enum Severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* What later stages need to know of a message. */
typedef enum Subject {
  SUBJECT_OTHER,
  SUBJECT_FOREIGN_SYNTAX, /* that another edition has */
  SUBJECT_LOST_NAME,      /* of an attribute that no object has which arrives there */
} Subject;

typedef struct Diagnostic {
  Severity severity;
  Position position;
  const char *message;
  Subject subject;
} Diagnostic;

/* Messages are collected before they are printed, so an attempt that fails can be dropped. */
typedef struct Diagnostics {
  Arena *arena;
  VECTOR(Diagnostic) messages;
  size_t errors;
} Diagnostics;

/* A note belongs to the message before it. A position without a source blames no file. */
void report(Diagnostics *diagnostics, Severity severity, Position position, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Gives the latest message its subject. */
void diagnostics_classify(Diagnostics *diagnostics, Subject subject);

/* An error about a file as a whole; with a NULL path, about no file. */
void report_file(Diagnostics *diagnostics, const char *path, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The same, as "cannot ACTION" and the reason in errno. */
void report_errno(Diagnostics *diagnostics, const char *path, const char *action);

/* Prints the messages and forgets them; the count of errors stays. */
void diagnostics_print(Diagnostics *diagnostics, FILE *stream);

#endif
