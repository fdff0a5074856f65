#include "outline/spelling.h"

#include <string.h>

#include "source/utf8.h"
#include "xmir/core.h"
#include "xmir/names.h"

static const char *const MARKS[] = {CACTUS, "…", "⊥", "!"};
static const char *const HELPER_PACKAGES[] = {"eolang", "org.eolang.lang"};

bool spelling_continues(char byte) {
  return (unsigned char)byte > ' ' && !strchr(",.|':;!?[]{}()\x7F", byte);
}

size_t spelling_length(const char *text) {
  size_t length = *text >= 'a' && *text <= 'z';
  while (length && spelling_continues(text[length])) length++;
  return length;
}

int spelling_width(const char *text) {
  int width = 0;
  for (; *text; text++) width += !utf8_is_continuation(*text);
  return width;
}

bool spelling_occurs(const char *text, const char *name) {
  size_t length = strlen(name);
  for (const char *at = text; length && (at = strstr(at, name)); at++) {
    bool starts = at == text || !spelling_continues(at[-1]) || at[-1] == '>';
    if (starts && !spelling_continues(at[length])) return true;
  }
  return false;
}

bool spelling_is(const char *compiled, const char *written) {
  if (strcmp(compiled, "φ") == 0) return strcmp(written, "@") == 0;
  size_t length = strlen(written);
  if (strncmp(compiled, written, length) != 0) return false;
  for (size_t i = 0; i < sizeof MARKS / sizeof *MARKS; i++)
    if (strcmp(compiled + length, MARKS[i]) == 0) return true;
  return !compiled[length];
}

bool spelling_is_public(const char *name) {
  for (size_t i = 0; i < sizeof MARKS / sizeof *MARKS; i++)
    if (strstr(name, MARKS[i])) return false;
  for (size_t i = 0; i < sizeof HELPER_PACKAGES / sizeof *HELPER_PACKAGES; i++)
    if (name_within(name, HELPER_PACKAGES[i])) return false;
  return true;
}
