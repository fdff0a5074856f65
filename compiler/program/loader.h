/* Files to a program.
 *
 * The inputs are read first, so a file may be named as it likes. Then each unit's <global>s are
 * resolved in turn. A name is looked for among the units read so far, in the library, and then on
 * the disk by package path; a file found there joins the end of the list of units, so imports may
 * form cycles. */
#ifndef EOC_PROGRAM_LOADER_H
#define EOC_PROGRAM_LOADER_H

#include "program/program.h"
#include "xmir/edition.h"

typedef struct LoadOptions {
  Strings inputs;         /* files of EO or XMIR, and folders of them */
  Strings search_folders; /* roots of package paths, after those beside the inputs */
  const char *main;       /* the object to find and start from, or NULL */
  const Edition *edition; /* NULL: the one that it fits best */
  const char *libraries;  /* has a folder per edition; NULL if the inputs are the library */
  const char *bases;      /* the same as `libraries`, if the inputs are the library */
  /* Runs the checker, whose errors tell editions apart; or NULL. */
  void (*find_mistakes)(Program *program, Diagnostics *mistakes);
  bool keep_tests; /* those of the inputs; all others are always dropped */
} LoadOptions;

/* Returns NULL after reporting errors. The program lives in the arena of the diagnostics. */
Program *program_load(const LoadOptions *options, Diagnostics *diagnostics);
void program_free(Program *program);

/* The edition that program_load would choose, whatever errors it would then report. */
const Edition *program_detect_edition(const LoadOptions *options, Arena *arena);

const Edition *program_edition(const Program *program);

/* From now on, the sources that lie in the folder are shown by their paths within it. */
void program_shorten_paths(Program *program, const char *folder);

/* The files that were read to make the program, and whether a file is one of them. */
Strings program_files(const Program *program);
bool program_reads(const Program *program, const char *path);

/* The object to dataize: `main`, or else the object of the first input file, or else the one that
 * stands out in the input folders. Returns NULL after reporting an error. */
const Unit *program_entry(Program *program);

/* For inputs that need not hold one program: only a `main` that is not found is an error. */
const Unit *program_entry_if_any(Program *program);

#endif
