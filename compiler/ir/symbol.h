/* Names in C. */
#ifndef EOC_IR_SYMBOL_H
#define EOC_IR_SYMBOL_H

#include "support/arena.h"

/* The name in C of whatever has this path. Different paths give different names, also to a linker
 * or a disk that ignores case. The space is empty, or a symbol_word. */
const char *symbol_for(Arena *arena, const char *space, const char *path);

/* A symbol without its prefix and its space. */
const char *symbol_tail(const char *symbol);

/* Any text as letters, digits and single underscores between them, for names that people type. */
const char *symbol_word(Arena *arena, const char *text);

#endif
