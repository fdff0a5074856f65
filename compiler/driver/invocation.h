/* What the command line asks for. */
#ifndef EOC_DRIVER_INVOCATION_H
#define EOC_DRIVER_INVOCATION_H

#include <stdbool.h>

#include "check/options.h"
#include "source/diagnostics.h"
#include "toolchain/installation.h"
#include "xmir/edition.h"

typedef enum Status { STATUS_OK, STATUS_FAULT, STATUS_USAGE } Status;

enum { HIGHEST_LEVEL = 2 };

/* The edition that the docs teach, which a command takes where no source tells another. */
#define EDITION_TAUGHT "0.62"

static inline const Edition *edition_taught(void) { return edition_find(EDITION_TAUGHT); }

typedef struct Invocation {
  Arena *arena;
  Diagnostics *diagnostics;
  Installation installation;
  const struct Command *command;
  Strings operands;
  Strings arguments; /* for the program that is run */

  /* The options; the table in options.c says which is which. */
  const char *output, *main, *emit_c, *after, *junit;
  const char *depfile, *sources, *target, *directory;
  const Edition *edition;
  Strings search_folders, link_flags, filters;
  double timeout;
  CheckOptions check;
  size_t jobs, max_steps;
  bool no_sugar, ascii, steps, dataize, dot;
  bool library, clean, types, json, fix;
  int restraint;  /* how far the level of optimization is below the highest */
  bool has_level; /* an option has chosen it */
  bool explain, debug, verbose, list_passes, help, version;
} Invocation;

#endif
