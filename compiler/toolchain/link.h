/* Objects to an executable, with the flags that the target's linker takes. */
#ifndef EOC_TOOLCHAIN_LINK_H
#define EOC_TOOLCHAIN_LINK_H

#include "toolchain/toolchain.h"

/* Whether the C file links with the runtime and the user's libraries. Reports nothing about it. */
bool link_succeeds(Toolchain *toolchain, const char *source);

#endif
