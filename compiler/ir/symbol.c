/* A path of plain names maps one to one: `-` becomes `_` and `.` becomes `__`. Any other path keeps
 * its letters for the reader and ends in a hash, after the three underscores that no plain path
 * gives. */
#include <inttypes.h>

#include "ir/read.h"
#include "support/text.h"

enum { LONGEST_PLAIN = 120 };

static bool is_plain(char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'); }

const char *symbol_for(Arena *arena, const char *path) {
  size_t length = strlen(path);
  bool plain = length <= LONGEST_PLAIN;
  Text symbol = {.arena = arena};
  text_add(&symbol, "eo__");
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
