/* The machine and the C library that a C compiler builds for, as its own macros tell. */
#ifndef EOC_TOOLCHAIN_TARGET_H
#define EOC_TOOLCHAIN_TARGET_H

#include <stdbool.h>
#include <stdint.h>

#include "support/vector.h"

typedef struct Target {
  const char *name;  /* "aarch64-linux-glibc"; NULL if the compiler has not told */
  long glibc;        /* its minor version, or 0 */
  bool is_apple;     /* the objects are Mach-O, and the linker is Apple's kind */
  bool is_clang;     /* zig cc is one */
  uint64_t identity; /* differs between compilers, their versions and their machines */
} Target;

/* The text of a C file whose macros, as `cc -E -dM` lists them, describe the target. */
extern const char TARGET_PROBE[];

Target target_of_macros(Arena *arena, const char *macros);

/* Why libeo cannot work there, or NULL. */
const char *target_obstacle(const char *macros);

/* Whether objects that were compiled for `made` link into a program for `wanted`. */
bool target_accepts(const Target *wanted, const Target *made);

/* The flags less those that choose only warnings, debugging, optimization or a program's own
 * macros. What is left may matter to the runtime. -O0 stays, since it asks for a quick build. */
Strings target_flags(Arena *arena, Strings cflags);

/* A target as one line, and back. A damaged line gives no name. */
const char *target_format(Arena *arena, const Target *target);
Target target_parse(Arena *arena, const char *line);

#endif
