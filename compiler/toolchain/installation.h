/* Where eoc's own files are. All lie under one prefix, which may be moved as a whole. */
#ifndef EOC_TOOLCHAIN_INSTALLATION_H
#define EOC_TOOLCHAIN_INSTALLATION_H

#include "support/arena.h"

typedef struct Installation {
  const char *prefix;
  const char *command;         /* bin/eoc */
  const char *headers;         /* include/eoc: all that generated C includes */
  const char *runtime;         /* lib/libeo.a */
  const char *libraries;       /* lib/eoc: the core XMIR of each edition's library */
  const char *target;          /* lib/eoc/target: what the archives were compiled for */
  const char *pcre2;           /* lib/eoc/pcre2: the flags that link the PCRE2 of that target */
  const char *library_sources; /* share/eoc/library: the libraries as EO */
  const char *runtime_sources; /* share/eoc/runtime */
} Installation;

Installation installation_at(Arena *arena, const char *prefix);

/* The one that the running eoc is in, as bin/eoc. `invoked_as` is argv[0]. */
Installation installation_of_self(Arena *arena, const char *invoked_as);

/* The compiled library of an edition: lib/libeo-0.58.a. */
const char *installation_archive(Arena *arena, const Installation *installation,
                                 const char *library);

#endif
