/* What eoc finds out about the user's C compiler: its target, and the tools that go with it. */
#ifndef EOC_TOOLCHAIN_SURVEY_H
#define EOC_TOOLCHAIN_SURVEY_H

#include "toolchain/toolchain.h"

/* Sets `target` and `suits_installation`, or reports why nothing can be built. */
bool survey_target(Toolchain *toolchain);

/* The same for every way to name one compiler with these flags. */
uint64_t survey_compiler_hash(const Toolchain *toolchain, Strings flags);

/* Notes in an installation that its archives come from this compiler. */
bool survey_record(Toolchain *toolchain, const Installation *installation);

/* The command for "ar", "nm" or "objcopy": the one `given` by the user, if that has words. */
Strings survey_tool(Toolchain *toolchain, Strings given, const char *name);

#endif
