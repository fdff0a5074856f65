/* Command lines as lists of words. No shell ever sees them. */
#ifndef EOC_TOOLCHAIN_WORDS_H
#define EOC_TOOLCHAIN_WORDS_H

#include <stdbool.h>

#include "support/vector.h"

/* WORDS_ADD(arena, &words, "-o", path) appends each of its arguments. */
#define WORDS_ADD(arena, words, ...)                                                               \
  words_add_list(arena, words, (const char *const[]){__VA_ARGS__, NULL})
void words_add_list(Arena *arena, Strings *words, const char *const *list);
void words_extend(Arena *arena, Strings *words, Strings more);

/* Appends the words of a text. Quotes and backslashes group as in a shell; nothing is expanded.
 * Returns false if a quote is left open. */
bool words_split(Arena *arena, Strings *words, const char *text);

/* The words as one would type them to a shell. */
char *words_quote(Arena *arena, Strings words);

/* The words as the argv of a process, which ends in NULL. */
char *const *words_argv(Arena *arena, Strings words);

#endif
