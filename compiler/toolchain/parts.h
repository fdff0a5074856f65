/* The compiled code that a program links beside its own: the runtime and an edition's library.
 *
 * An installation has them for one target. For any other, and where it lacks one, a part is
 * compiled from the installed sources into a folder of the cache. The folder is named by a hash of
 * all that goes into it and is a workspace, so builds that need one part take turns, and what is
 * damaged or unfinished is made again. */
#ifndef EOC_TOOLCHAIN_PARTS_H
#define EOC_TOOLCHAIN_PARTS_H

#include "toolchain/toolchain.h"

typedef struct Part {
  const char *archive;
  Strings objects; /* its members, if it is in the cache */
} Part;

/* Whether the installed archives serve a program of this edition. */
bool parts_are_installed(const Toolchain *toolchain, const char *library);

/* Each returns false after reporting an error. Without a `library`, any runtime will do. */
bool part_runtime(Toolchain *toolchain, const char *library, Part *part);
bool part_library(Toolchain *toolchain, const char *library, Part *part);

/* The atoms of regular expressions, which a runtime from the cache does not hold. Returns false,
 * and reports nothing, if the target lacks PCRE2's header. */
bool part_regex(Toolchain *toolchain, Part *part);

#endif
