/* Two libraries may each have an atom of one name, and a linker would take one for both. So a
 * library gives the functions of its atoms private names. Macros do that where eoc has the source,
 * which works for any kind of object, those of link-time optimization too. */
#ifndef EOC_TOOLCHAIN_RENAMING_H
#define EOC_TOOLCHAIN_RENAMING_H

#include "toolchain/toolchain.h"

/* The functions that the user's inputs are taken to define, each once. Whether they do is known
 * only after a compilation; see `Toolchain.public_atoms`. */
Imports renaming_candidates(const Toolchain *toolchain, const CFiles *generated);

/* The macros for a C file with this text, or for any file if it is NULL. */
Strings renaming_flags(Arena *arena, Imports renamed, const char *text);

/* Sets `Toolchain.binaries`. One that objcopy cannot change stays as it is. */
void renaming_copy_binaries(Toolchain *toolchain, Imports renamed);

#endif
