/* The folder under .eoc/ that holds the intermediate files of one product.
 *
 * A build holds the folder's lock from start to end, so two builds of one product take turns. A
 * compiled file is trusted only if its stamp matches both the recipe that should have made it and
 * the bytes that it has now. A stamp is written last, so whatever an interrupt or damage leaves
 * is simply made again. */
#ifndef EOC_TOOLCHAIN_WORKSPACE_H
#define EOC_TOOLCHAIN_WORKSPACE_H

#include <stdbool.h>

#include "source/diagnostics.h"
#include "support/map.h"

#define WORKSPACE_ROOT ".eoc"

typedef struct Workspace {
  Diagnostics *diagnostics;
  const char *folder;
  int lock;
  Map claimed; /* the paths that this build uses */
} Workspace;

/* Waits for the lock. Returns false after reporting an error. */
bool workspace_open(Workspace *workspace, const char *root, const char *name,
                    Diagnostics *diagnostics);
void workspace_close(Workspace *workspace);

/* The path of a file that this build uses. */
const char *workspace_claim(Workspace *workspace, const char *name);

/* Removes what earlier builds left and this one has not claimed. */
void workspace_sweep(Workspace *workspace);

/* `recipe` is a hash of all that goes into the file. */
bool workspace_is_current(Workspace *workspace, const char *path, uint64_t recipe);
void workspace_stamp(Workspace *workspace, const char *path, uint64_t recipe);

#endif
