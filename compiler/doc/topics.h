/* What can be looked up: the objects and attributes of a library or of the user's files. */
#ifndef EOC_DOC_TOPICS_H
#define EOC_DOC_TOPICS_H

#include "outline/shelf.h"
#include "source/diagnostics.h"

typedef struct Topic {
  const char *name;  /* in full */
  const char *voids; /* each after a space */
  const Definition *definition;
  bool is_top_level, is_standard;
} Topic;

typedef VECTOR(Topic) Topics;

/* Of the library, only what has a comment is public. `libraries` is the folder of its XMIR. */
void topics_of_library(Topics *topics, const char *libraries, Shelf *shelf,
                       Diagnostics *diagnostics);

/* All but tests, and what only its own file can take. */
void topics_of_file(Topics *topics, const Outline *outline, Arena *arena);

#endif
