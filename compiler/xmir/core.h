/* The names that have a meaning in core XMIR, whatever the edition. */
#ifndef EOC_XMIR_CORE_H
#define EOC_XMIR_CORE_H

/* The name of a last void that gathers the remaining arguments into a tuple. */
#define VARIADIC_VOID "rest…"

/* No source can have this in a name, so a name with it was made up by the compiler. */
#define CACTUS "🌵"

#endif
