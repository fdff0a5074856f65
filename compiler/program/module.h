/* One .eo or .xmir file, taken through the front end. */
#ifndef EOC_PROGRAM_MODULE_H
#define EOC_PROGRAM_MODULE_H

#include "program/metas.h"
#include "program/program.h"
#include "xmir/edition.h"

typedef struct ModuleFile {
  const char *path;
  const Source *source;    /* what the positions in the document refer to */
  xmlDocPtr document;      /* NULL if the file has errors */
  CoreElement *core;       /* what a program keeps in place of the document */
  Strings aliases;         /* the names that its `+alias` metas bring into scope */
  const Edition *declared; /* by its `+edition` meta, or NULL */
  Clue clue;               /* to its edition, from other metas */
  bool amends;             /* it has `+amends`; see merge.c */
  const char *includes;    /* the object that its `+includes` names, or NULL */
  bool is_suite;           /* so its package is one deeper than where its file is */
} ModuleFile;

/* Reads a file and runs the edition's passes up to `last_pass`. The caller frees the document. */
ModuleFile module_read(const char *path, const Edition *edition, const char *last_pass,
                       Diagnostics *diagnostics);

/* The package of a module that has its `core`. */
const char *module_package(const ModuleFile *module);

/* Whether a file in a folder is one that the compiler reads. */
bool is_module_path(const char *path);

#endif
