/* A path of plain names maps one to one: `-` becomes `_` and `.` becomes `__`. Any other path keeps
 * its letters for the reader and ends in a hash, after the three underscores that no plain path
 * gives. */
#include "ir/symbol.h"

#include <inttypes.h>
#include <stdbool.h>
#include <string.h>

#include "support/map.h"
#include "support/text.h"

enum { LONGEST_PLAIN = 120 };

static bool is_plain(char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'); }

const char *symbol_for(Arena *arena, const char *space, const char *path) {
  size_t length = strlen(path);
  bool plain = length <= LONGEST_PLAIN;
  Text symbol = {.arena = arena};
  text_printf(&symbol, "eo%s%s__", *space ? "_" : "", space);
  for (const char *at = plain ? path : path + length - LONGEST_PLAIN / 2; *at; at++) {
    if (is_plain(*at)) {
      text_append(&symbol, at, 1);
    } else if ((*at == '.' || *at == '-') && at > path && is_plain(at[-1]) && is_plain(at[1])) {
      text_add(&symbol, *at == '.' ? "__" : "_");
    } else {
      plain = false;
    }
  }
  if (!plain) text_printf(&symbol, "___%016" PRIx64, hash_bytes(path, length));
  return text_string(&symbol);
}

const char *symbol_tail(const char *symbol) { return strstr(symbol, "__") + 2; }

const char *symbol_word(Arena *arena, const char *text) {
  Text word = {.arena = arena};
  bool is_apart = false;
  for (; *text; text++) {
    bool is_letter = is_plain(*text) || (*text >= 'A' && *text <= 'Z');
    bool is_kept = is_letter || (uint8_t)*text > '~';
    if (is_kept && is_apart && word.length) text_add(&word, "_");
    if (is_kept) text_printf(&word, is_letter ? "%c" : "%02x", (uint8_t)*text);
    is_apart = !is_kept;
  }
  return text_string(&word);
}
