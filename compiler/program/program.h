/* A program: the top-level objects that its inputs define and, transitively, refer to. */
#ifndef EOC_PROGRAM_PROGRAM_H
#define EOC_PROGRAM_PROGRAM_H

#include <stdbool.h>

#include "program/element.h"
#include "source/diagnostics.h"

/* One top-level object, in core XMIR. Each <global> in it has been given its `object`. */
typedef struct Unit {
  const char *name; /* with its package: org.eolang.io.stdout */
  const Source *source;
  CoreElement *definition; /* the <attribute> child of <core> */
  bool is_standard;        /* it is in the library, or stands in for what is */
  bool in_library;         /* its C was compiled when eoc was built */
} Unit;

typedef struct Program Program;

/* The units whose C this build writes, in a stable order. */
size_t program_unit_count(const Program *program);
const Unit *program_unit(const Program *program, size_t index);

/* Any unit by its full name, or NULL. Units of the library are read on first request. */
const Unit *program_find(Program *program, const char *name);

/* The full name of the library object that plays a role ("number", "true", "tuple", …) in the
 * program's edition, or NULL if none does. */
const char *program_role(const Program *program, const char *role);

/* What tells the program's standard library from that of another edition. */
const char *program_library_name(const Program *program);

#endif
