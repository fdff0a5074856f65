/* C files to an executable or an archive, by way of the user's C compiler.
 *
 * A tool always writes to a draft in the workspace, which is renamed only when the tool has
 * succeeded. Nothing outside the workspace changes until a finished product is published. Each
 * function that returns false or NULL has reported an error. */
#ifndef EOC_TOOLCHAIN_TOOLCHAIN_H
#define EOC_TOOLCHAIN_TOOLCHAIN_H

#include "emit/products.h"
#include "toolchain/installation.h"
#include "toolchain/jobs.h"
#include "toolchain/target.h"
#include "toolchain/workspace.h"

typedef struct ToolchainOptions {
  const char *root; /* the folder of the workspaces */
  int level;        /* of optimization */
  bool debug;
  bool position_independent; /* for a library, whose atoms also get private names */
  bool lists_headers;        /* of the user's files, in `Toolchain.rules` */
  Strings c_files;           /* written by the user */
  Strings include_folders;   /* for those */
  Strings binaries;          /* the user's .o and .a files */
  Strings link_flags;        /* -L and -l */
  JobOptions jobs;
} ToolchainOptions;

typedef struct Toolchain {
  Arena *arena;
  Diagnostics *diagnostics;
  const Installation *installation;
  ToolchainOptions options;
  Strings cc, cflags, ldflags, pcre2_cflags, pcre2_libs; /* from the environment */
  Strings ar, nm, objcopy;                               /* the same, and empty if not set */
  Target target;
  bool suits_installation; /* its archives were compiled for that target */
  Workspace workspace;
  Strings objects;     /* compiled so far */
  Strings handwritten; /* those of them that the user wrote */
  Strings rules;       /* files in which the C compiler says what it read */
  Strings binaries;    /* the user's, or their copies with atoms renamed */
  Map public_atoms;    /* functions that come from elsewhere, and so must keep their names */
} Toolchain;

/* Takes the workspace of the product with this name, and refuses a target that cannot work. Close
 * the toolchain even after a failure. */
bool toolchain_open(Toolchain *toolchain, const char *name, const ToolchainOptions *options,
                    const Installation *installation, Diagnostics *diagnostics);
void toolchain_close(Toolchain *toolchain);

/* The flags that bring back IEEE 754 arithmetic, when they follow the user's. */
Strings toolchain_arithmetic(Arena *arena);

/* The flags that let a linker drop unused code and, if asked, put the rest in a shared library. */
Strings toolchain_linkable(const Toolchain *toolchain, bool position_independent);

/* Whether the objects hold the compiler's own code, which not every tool can read. */
bool toolchain_uses_lto(const Toolchain *toolchain);

/* The job that puts the objects in a new archive. */
Job toolchain_archiving(Toolchain *toolchain, const char *archive, Strings objects);

/* Compiles the generated files that changed, and the user's. */
bool toolchain_compile(Toolchain *toolchain, const CFiles *generated);

/* After that: reports each atom whose C function is not to be found. */
bool toolchain_check_imports(Toolchain *toolchain, const CFiles *generated);

/* Both return the path of the product in the workspace. `library` is the edition's. Where the
 * installed archives do not serve, an archive holds that library and the runtime as well; without a
 * `library` it never does. */
const char *toolchain_link(Toolchain *toolchain, const char *library);
const char *toolchain_archive(Toolchain *toolchain, const char *library);

/* Puts a copy of a product in the place of `output`, in one step. */
bool toolchain_publish(Toolchain *toolchain, const char *product, const char *output);

#endif
