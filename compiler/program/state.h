/* The inside of a Program, shared by the files of this folder and by no others. */
#ifndef EOC_PROGRAM_STATE_H
#define EOC_PROGRAM_STATE_H

#include "program/library.h"
#include "program/loader.h"
#include "program/module.h"
#include "program/search.h"

/* Advice on a name looks at every known one, which only the first errors of a run are worth. */
enum { MAX_ADVISED = 100 };

/* A unit whose C this build writes. */
typedef struct OwnUnit {
  Unit unit;
  const ModuleFile *module; /* NULL for an object of a library that is compiled again */
  bool used;                /* another unit refers to it */
} OwnUnit;

/* A place where a package stands for an object, as in `QQ.io > io`. */
typedef struct PackageValue {
  CoreElement *formation; /* keeps the `path` of the <global> that it was */
  OwnUnit *user;
} PackageValue;

/* A path that no object answers to. */
typedef struct UnknownName {
  const char *path;
  const char *bare; /* its first name, if the source has no package before that; or NULL */
  Position position;
} UnknownName;

struct Program {
  Arena *arena;
  Arena trees; /* of the modules; released with the program */
  Diagnostics *diagnostics;
  LoadOptions options;
  const Edition *edition;
  bool inputs_parse;
  Library library;
  Library base; /* while the library of an overlay is built */
  SearchPath search;
  VECTOR(ModuleFile *) modules;
  Map module_by_file; /* keyed by file_identity */
  VECTOR(OwnUnit *) units;
  Map unit_by_name;
  Map dispatched; /* the names that the units take from objects */
  VECTOR(PackageValue) packages;
  VECTOR(UnknownName) unknown;
};

/* Loads a program in one edition. It keeps its messages to itself, errors or not. */
Program *program_attempt(const LoadOptions *options, const Edition *edition, Arena *arena);

/* The edition that the first file with an `+edition` meta names, or NULL. */
const Edition *program_declared(const Program *program);

/* Makes units of the objects in the library of the edition's base. */
void program_inherit(Program *program);

/* Gives a unit what it keeps of the original, which may be NULL. */
void program_merge(Program *program, OwnUnit *own, const Unit *original);

/* Merges each unit that has `+includes` with the object which that names. */
void program_include(Program *program);

/* The module of a file, in core XMIR. Each file is read once, by whichever path comes first. */
ModuleFile *program_module(Program *program, const char *path);

/* Makes units of the objects that a module defines. A second call adds nothing. */
void program_adopt(Program *program, const ModuleFile *module);

/* Makes the inputs' objects units, and looks for others beside them from then on. */
void program_read_inputs(Program *program);

/* Reads all that the inputs refer to, and reports the names that nothing answers to. */
void program_resolve(Program *program);

/* Whether an object exists. Reads its file, if that is yet to be done. A file with errors counts
 * as defining what it is named for, so that one fault gets one message. */
bool program_provides(Program *program, const char *name);

/* The full names of the objects that have been read, and of the library's. */
Strings program_known_objects(const Program *program);

/* The short names of the objects and packages directly in a package, read or not. */
Strings program_package_members(const Program *program, const char *package);

/* Reads the files that lie in the package of a known object, if some dispatch has their name. */
void program_read_members(Program *program);

/* Gives the arguments `x:^` a void to fill. */
void program_bind_parents(Program *program);

/* Makes each unit an attribute of the object that its package is named after. */
void program_attach_members(Program *program);

/* Reports a <global> of the unit that no object answers to, or with NULLs, the same of `main`. */
void report_unknown(Program *program, const char *path, const OwnUnit *user, CoreElement *global);

#endif
