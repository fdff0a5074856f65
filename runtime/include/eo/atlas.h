/* What the text of a program says of its places. Only the report of an uncaught failure reads it,
 * so it costs a running program nothing, and is the same at every level of optimization. */
#ifndef EO_ATLAS_H
#define EO_ATLAS_H

#include <stdint.h>

/* Each table ends with an entry that has no file. */
typedef struct EoLandmark {
  const char *file;
  uint32_t line, column;
  const char *text;
} EoLandmark;

typedef struct EoAtlas {
  const EoLandmark *objects; /* in order: from here on, the code is in the object of this name */
  const EoLandmark *calls;   /* the places that use the object of this name; all, or else none */
  const EoLandmark *lost;    /* the names that the checker knows are not found, with its message */
} EoAtlas;

#endif
