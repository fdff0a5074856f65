/* The C of a program's last optimized build, kept so that a build of the same program need not
 * optimize it again. The sources are always read, so the search for files is never trusted. */
#ifndef EOC_DRIVER_MEMO_H
#define EOC_DRIVER_MEMO_H

#include "driver/pipeline.h"

typedef struct Memo {
  const char *name; /* of its workspace; NULL if this kind of build keeps none */
  uint64_t recipe;  /* a hash of all that the back end reads */
} Memo;

/* For a build that is loaded. The back end changes the program, so this comes before it. */
Memo memo_for(const Build *build);

/* Gives the build its files and its tests, if the memo has them. */
bool memo_recall(const Memo *memo, Build *build);

/* Keeps those of a translation that had nothing to report. A failure only costs time. */
void memo_keep(const Memo *memo, const Build *build);

#endif
